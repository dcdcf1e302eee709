import { test as base, expect, type Locator, type Page } from '@playwright/test'
import { serveFixture, type ServedFixture } from '@/e2e/support'

const schemaText = `
model Client {
  id      Int      @id @default(autoincrement())
  name    String
  city    String?
  active  Boolean  @default(true)
  parcels Parcel[]
}

enum Stage {
  packed
  sent
  lost
}

model Parcel {
  id       Int       @id @default(autoincrement())
  name     String    @unique
  stage    Stage     @default(packed)
  weight   Int?
  price    Decimal?
  barcode  BigInt?
  fragile  Boolean   @default(false)
  sentAt   DateTime?
  carrier  String?
  clientId Int?
  client   Client?   @relation(fields: [clientId], references: [id])
  scans    Scan[]
  tags     Tag[]
}

model Scan {
  id       Int    @id @default(autoincrement())
  name     String
  parcelId Int
  parcel   Parcel @relation(fields: [parcelId], references: [id], onDelete: Cascade)
}

model Tag {
  id      Int      @id @default(autoincrement())
  name    String
  parcels Parcel[]
}

model Bin {
  id       Int    @id @default(autoincrement())
  name     String
  size     Int    @default(1)
  revision Int    @default(1)
  parentId Int?
  parent   Bin?   @relation("nesting", fields: [parentId], references: [id])
  children Bin[]  @relation("nesting")
  movable  Boolean @default(false)
  shelves  Int?
}

model Label {
  id   Int     @id @default(autoincrement())
  note String?
}
`

const config = `export default {
  dashboard: { heavy: { type: 'count', entity: 'Parcel', label: 'Heavy parcels', where: { weight: { gt: 57 } } } },
  entities: {
    Client: { list: { columns: ['name', 'city'], sort: 'name' } },
    Bin: {
      version: 'revision',
      list: { columns: ['name', 'size'], sort: 'name' },
      fields: { shelves: { when: { movable: false } } },
    },
    Parcel: {
      list: { columns: ['name', 'client', 'stage', 'weight', 'price', 'barcode', 'sentAt'], search: ['name'], sort: 'name' },
      fields: { carrier: { access: { write: false } } },
      relations: { client: { choices: { where: { active: true } } } },
      access: { update: () => ({ stage: { not: 'lost' } }) },
      on: {
        beforeUpdate({ values, reject }) {
          if (values.fragile && values.weight > 100) reject('A fragile parcel weighs 100 at most.', 'weight')
        },
      },
      actions: {
        send: {
          confirm: 'The client is told at once.',
          when: { stage: 'packed' },
          input: { carrier: { required: true } },
          run: ({ input }) => ({ values: { stage: 'sent', carrier: input.carrier } }),
        },
      },
    },
  },
}`

const upTo = (count: number) =>
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})`

/** Parcels 1 to 60, each as heavy as its number. Odd ones are Ada's, and the rest Bea's but for Cy's 60. */
const rows = `
  DELETE FROM "_ParcelToTag"; DELETE FROM "Scan"; DELETE FROM "Parcel"; DELETE FROM "Client"; DELETE FROM "Tag";
  DELETE FROM "Bin";
  INSERT INTO "Client" VALUES (1, 'Ada', 'York', 1), (2, 'Bea', 'Bath', 1), (3, 'Cy', 'Ayr, Scotland', 0);
  ${upTo(60)} INSERT INTO "Parcel" (id, name, weight, clientId)
    SELECT i, printf('Parcel %02d', i), i, iif(i = 60, 3, iif(i % 2, 1, 2)) FROM n;
  UPDATE "Parcel" SET price = 1234.5, barcode = 9007199254740993, sentAt = '2026-03-08T04:59:59.999+00:00' WHERE id = 1;
  UPDATE "Parcel" SET price = 1.234, barcode = 9007199254740992, sentAt = '2026-03-08T05:00:00.000+00:00' WHERE id = 2;
  UPDATE "Parcel" SET fragile = 1, sentAt = '2026-03-09T03:59:59.999+00:00' WHERE id = 3;
  UPDATE "Parcel" SET sentAt = '2026-03-09T04:00:00.000+00:00' WHERE id = 4;
  UPDATE "Parcel" SET stage = 'sent' WHERE id = 8;
  UPDATE "Parcel" SET stage = 'lost' WHERE id = 10;
  INSERT INTO "Scan" VALUES (1, 'In', 1), (2, 'Out', 1), (3, 'In', 2);
  INSERT INTO "Tag" VALUES (1, 'Gift'), (2, 'Urgent');
  INSERT INTO "_ParcelToTag" VALUES (1, 1), (1, 2), (2, 1);
  INSERT INTO "Bin" (id, name, parentId) VALUES (1, 'Hall', NULL), (2, 'Rack', 1);
`

/** One server for the tests that work on many records, with its rows put back before each. */
export const test = base.extend<object, { depot: ServedFixture }>({
  depot: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const setup = `${upTo(10_020)} INSERT INTO "Label" (id) SELECT i FROM n;`
      const depot = await serveFixture({ schemaText, config, setup })
      await use(depot)
      await depot.close()
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  baseURL: ({ depot }, use) => use(depot.baseUrl),
  page: async ({ page, depot }, use) => {
    await depot.script(rows)
    const errors: Error[] = []
    page.on('pageerror', (error) => errors.push(error))
    await use(page)
    expect(errors).toEqual([])
  },
})

export const parcels = (...numbers: number[]) => numbers.map((id) => `Parcel ${String(id).padStart(2, '0')}`)
export const button = (within: Page | Locator, name: string) =>
  within.getByRole('button', { name, exact: true })
export const panel = (page: Page) => page.getByRole('dialog')
export const chips = (page: Page) => page.getByRole('list', { name: 'Filters' }).getByRole('listitem')

/** The ids of the parcels that are stored with this condition true. */
export async function idsWhere(depot: ServedFixture, condition: string) {
  const found = await depot.sql(`SELECT id FROM "Parcel" WHERE ${condition} ORDER BY id`)
  return found.map(({ id }) => Number(id))
}

/** Types a field's name into the open panel, and takes the first match. */
export async function pickField(page: Page, name: string) {
  await panel(page).getByRole('textbox').fill(name)
  await page.keyboard.press('Enter')
}
