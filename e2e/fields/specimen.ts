import { test as base, expect } from '@playwright/test'
import { providers, serveFixture, type ServedFixture } from '@/e2e/support'
import { visit } from './form'

const schemaText = `
datasource db {
  provider = "postgresql"
}

enum Grade {
  POOR
  VERY_GOOD @map("vg")
}

model Specimen {
  id       Int       @id @default(autoincrement())
  name     String?
  notes    String?
  count    Int?
  big      BigInt?
  weight   Float?
  exact    Decimal?  @db.Decimal(40, 10)
  price    Decimal?  @db.Decimal(22, 2)
  active   Boolean   @default(true)
  sealed   Boolean?
  grade    Grade?
  channel  String?
  day      DateTime? @db.Date
  alarm    DateTime? @db.Time(6)
  moment   DateTime? @db.Timestamptz(6)
  details  Json?     @db.Json
  picture  Bytes?
  password String?
  words    String[]
  scores   Int[]
  grades   Grade[]
  story    String?
  site     String?
  email    String?
  colour   String?
  parts    Part[]
}

model Part {
  id         Int       @id @default(autoincrement())
  specimenId Int
  specimen   Specimen  @relation(fields: [specimenId], references: [id], onDelete: Cascade)
  name       String?
  grade      Grade?
  moment     DateTime? @db.Timestamptz(6)
  picture    Bytes?
  words      String[]
}

model Device {
  serial String @id @db.Uuid
  code   String @default(uuid())
}
`

const config = {
  entities: {
    Specimen: {
      list: {
        columns: ['id', 'name', 'price', 'day', 'moment', 'sealed', 'site', 'channel', 'colour', 'grades'],
      },
      fields: {
        password: { hash: false },
        price: { widget: 'money' },
        story: { widget: 'markdown' },
        site: { widget: 'url' },
        email: { widget: 'email' },
        colour: { widget: 'colour' },
        channel: { choices: { web: 'Web shop', phone: 'By phone' } },
      },
      relations: { parts: { as: 'table', columns: ['name', 'grade', 'moment', 'picture', 'words'] } },
    },
  },
}

/** A picture of one pixel. */
export const png = Buffer.from(
  '89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c4890000000d4944415478da6364f8cf500f00038601805a347d6b0000000049454e44ae426082',
  'hex',
)

interface Specimen {
  /** Stores the only specimen, which has the id 1. */
  store(values?: object): Promise<void>
  /** Stores it and opens its form. */
  open(values?: object): Promise<void>
  /** Columns as PostgreSQL prints them, in UTC. */
  stored(...columns: string[]): Promise<Record<string, unknown>>
}

/** Server, browser and database are each in a different zone. */
export const test = base.extend<{ specimen: Specimen }, { server: ServedFixture }>({
  server: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = await serveFixture({
        schemaText,
        config,
        provider: 'postgresql',
        env: { TZ: 'Asia/Tokyo' },
      })
      await use(server)
      await server.close()
    },
    { scope: 'worker' },
  ],
  timezoneId: 'America/New_York',
  locale: 'en-US',
  baseURL: ({ server }, use) => use(server.baseUrl),
  async specimen({ server, page }, use) {
    const errors: string[] = []
    page.on('pageerror', (error) => errors.push(error.message))
    await server.script('TRUNCATE "Specimen", "Part", "Device" RESTART IDENTITY')
    async function store(values = {}) {
      const row = { active: true, ...values }
      const names = Object.keys(row).map((name) => `"${name}"`)
      await server.sql(
        `INSERT INTO "Specimen" (${names}) VALUES (${names.map(() => '?')})`,
        Object.values(row),
      )
    }
    await use({
      store,
      async open(values) {
        await store(values)
        await visit(page, '/Specimen/1')
      },
      async stored(...columns) {
        const list = columns.map((name) => `"${name}"::text AS "${name}"`)
        return (await server.sql(`SELECT ${list} FROM "Specimen" WHERE id = 1`))[0]
      },
    })
    expect(errors).toEqual([])
  },
})

/** Each file calls this. A skip inside the worker's fixture would report the later tests as passed. */
export const needPostgres = () =>
  test.skip(!providers.includes('postgresql'), 'Only PostgreSQL has every type.')
