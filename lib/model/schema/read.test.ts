import { describe, expect, test } from 'vitest'
import { prepareSchema } from './prepare'
import { readSchema } from './read'

const datasource = 'datasource db {\n provider = "postgresql"\n}\n'
const read = (text: string) => readSchema(prepareSchema([{ path: 'shop.prisma', text }]))
const table = (text: string) => read(datasource + text).tables[0]
const column = (definition: string) => table(`model A {\n id Int @id\n x ${definition}\n}`)?.columns[1]

describe('defaults', () => {
  test.each([
    ['Decimal @default(12345678901234567890.123)', '12345678901234567890.123'],
    ['Decimal @default("-0.10") @db.Decimal(10, 2) // was @default(7)', '-0.1'],
    ['Decimal[] @default([1.10, 0.123456789012345678901])', ['1.1', '0.123456789012345678901']],
    ['BigInt @default(9007199254740993)', '9007199254740993'],
    ['Int @default(0)', 0],
    ['Boolean @default(false)', false],
    ['String @default("")', ''],
    ['String @default("} // \\" {")', '} // " {'],
    ['DateTime @default("2020-01-01T00:30:00+02:00")', '2019-12-31T22:30:00.000Z'],
    ['DateTime @default("2020-02-03T00:00:00Z") @db.Date', '2020-02-03'],
    ['DateTime @default("1970-01-01T09:30:00Z") @db.Time', '09:30:00'],
    ['Json @default("[12345678901234567890]")', '[12345678901234567890]'],
    ['Bytes @default("aGk=")', 'aGk='],
  ])('%s is exact', (definition, expected) => {
    expect(column(definition)?.default).toEqual(expected)
  })

  test.each([
    ['String @default(uuid(7))', 'id'],
    ['Int @default(autoincrement())', 'autoincrement'],
    ['DateTime @default(now())', 'now'],
    ['DateTime @default(now()) @updatedAt', 'updatedAt'],
    ['String @default(dbgenerated("md5(\'\')"))', 'database'],
  ])('%s is generated', (definition, generated) => {
    expect(column(definition)).toMatchObject({ generated })
  })
})

test('reads Unsupported columns as text, and names the ignored ones and which of them block a new row', () => {
  const found = table(`model A {
    id Int @id
    place Unsupported("geometry(Point, 4326)")
    words Unsupported("tsvector")?
    spans Unsupported("interval")[]
    legacy Int @default(1) @ignore
    needed Int @ignore
    b B? @ignore
  }
  model B {
    id Int @id
    a A @relation(fields: [id], references: [id])
  }`)
  expect(found?.columns.slice(1)).toMatchObject([
    { name: 'place', type: 'string', databaseType: { name: 'geometry(Point, 4326)' } },
    { name: 'words', nullable: true },
    { name: 'spans', nullable: true, databaseType: { name: 'interval[]' } },
  ])
  expect(found?.opaque).toEqual([
    { name: 'legacy', required: false },
    { name: 'needed', required: true },
  ])
})

test("pairs relations, and fills in Prisma's action on delete", () => {
  const found = table(`model A {
    id Int @id
    bossId Int?
    rootId Int
    boss A? @relation("boss", fields: [bossId], references: [id])
    root A @relation("root", fields: [rootId], references: [id])
    staff A[] @relation("boss")
    all A[] @relation("root")
  }`)
  expect(found?.relations.map(({ name, inverse, onDelete }) => [name, inverse, onDelete])).toEqual([
    ['boss', 'staff', 'SetNull'],
    ['root', 'all', 'Restrict'],
    ['staff', 'boss', undefined],
    ['all', 'root', undefined],
  ])
})

test('takes help from comments, without what is meant for other tools', () => {
  const found = table('/// Shown to buyers.\n/// @zod.strict()\nmodel A {\n id Int @id\n}')
  expect(found?.help).toBe('Shown to buyers.')
})

test('loads a schema written for an older Prisma', () => {
  const text = `\uFEFFgenerator client {
    provider = "prisma-client-js"
    previewFeatures = ["metrics", "views", "fullTextSearch"]
  }
  datasource db {
    provider = "postgres"
    url = env("MAIN_URL") // pooled
    directUrl = "postgresql://me:pass@localhost/shop"
    referentialIntegrity = "prisma"
  }
  view Total {
    id Int @id
    @@index([id])
  }`.replaceAll('\n', '\r\n')
  const prepared = prepareSchema([{ path: 'old.prisma', text }])
  expect(prepared.datasource).toMatchObject({
    url: { env: 'MAIN_URL' },
    directUrl: { value: 'postgresql://me:pass@localhost/shop' },
  })
  expect(JSON.stringify(prepared.files)).not.toContain('pass')
  expect(readSchema(prepared)).toMatchObject({
    provider: 'postgresql',
    relationMode: 'prisma',
    tables: [{ name: 'Total', view: true, uniques: [['id']] }],
  })
})

test("reports a mistake at the user's own line", () => {
  const text = `generator client {\n provider = "x"\n}\n${datasource}model A {\n id Strin @id\n}`
  expect(() => read(text)).toThrow(/shop\.prisma:8: Type "Strin"/)
})
