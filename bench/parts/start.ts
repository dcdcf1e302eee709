import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { withScratchShop } from '../database'
import { scratchFolder } from '../folders'
import { startCommand } from '../inlay'
import { spread, table, verdict } from '../report'
import { isTrial, median } from '../samples'

const models = 100
const rounds = isTrial ? 1 : 3

/** Each model has ten columns, and belongs to the one before. */
const modelText = (n: number): string => `
model Thing${n} {
  id        Int      @id @default(autoincrement())
  name      String
  code      String   @unique
  notes     String?
  price     Decimal  @db.Decimal(10, 2)
  stock     Int
  active    Boolean
  details   Json?
  createdAt DateTime
  parentId  Int?
  ${n > 0 ? `parent Thing${n - 1}? @relation(fields: [parentId], references: [id])` : ''}
  ${n < models - 1 ? `children Thing${n + 1}[]` : ''}
}`

const tableText = (n: number): string => `
CREATE TABLE "Thing${n}" (
  id serial PRIMARY KEY, name text NOT NULL, code text NOT NULL UNIQUE, notes text, price numeric(10, 2) NOT NULL,
  stock int NOT NULL, active boolean NOT NULL, details jsonb, "createdAt" timestamp(3) NOT NULL,
  "parentId" int ${n > 0 ? `REFERENCES "Thing${n - 1}" ON DELETE SET NULL` : ''}
);`

const forEachModel = (text: (n: number) => string): string =>
  Array.from({ length: models }, (_, n) => text(n)).join('')

async function secondsToFirstPage(url: string, cwd: string): Promise<number> {
  const begun = performance.now()
  const server = await startCommand([url, '--schema', 'schema.prisma'], cwd)
  const response = await fetch(`${server.url}/Thing50`)
  await response.text()
  if (!response.ok) throw new Error(`The first page answered ${response.status}.`)
  const elapsed = performance.now() - begun
  await server.stop()
  return elapsed / 1000
}

export function start(): Promise<void> {
  return withScratchShop(async (shop) => {
    await shop.sql(forEachModel(tableText))
    const [first, later] = [Array<number>(), Array<number>()]
    for (let round = 0; round < rounds; round++) {
      const cwd = scratchFolder()
      const schema = `datasource db {\n  provider = "postgresql"\n}${forEachModel(modelText)}`
      writeFileSync(path.join(cwd, 'schema.prisma'), schema)
      first.push(await secondsToFirstPage(shop.url, cwd))
      later.push(await secondsToFirstPage(shop.url, cwd))
    }
    const row = table('Start-up with 100 models', ['Until a list page is served', 'Seconds', 'Target'])
    row('First start', spread(first), verdict('10 s', median(first) < 10))
    row('A later start', spread(later), verdict('3 s', median(later) < 3))
  })
}
