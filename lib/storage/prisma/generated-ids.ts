import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Values } from '@/lib/model/wire/values'
import type { PrismaScope } from './client'
import { prismaData } from './data'
import { StandIns } from './stand-ins'

/** Has Prisma compile an INSERT of identical rows. The one parameter that differs between them is the id. */
async function makeIds(
  scope: PrismaScope,
  table: Table,
  column: Column,
  example: Values,
  count: number,
): Promise<string[]> {
  const needed = table.columns.filter(
    (other) =>
      other !== column && (other.generated === 'id' || !(other.generated || other.nullable || other.list)),
  )
  const row = Object.fromEntries(needed.map(({ name }) => [name, example[name] ?? crypto.randomUUID()]))
  const [one] = await prismaData(scope, new StandIns(), table, [row])
  const data = Array.from({ length: count + 1 }, () => one)
  const queries = await scope.prisma.compile(table, 'createMany', { data })
  const args = queries.flatMap((query) =>
    query.args.filter((_, index) => query.argTypes[index]?.scalarType !== 'datetime'),
  )
  const width = args.length / data.length
  const place = args
    .slice(0, width)
    .findIndex((arg, index) => typeof arg === 'string' && arg !== args[index + width])
  if (place < 0) throw new Error(`Prisma made no value for ${table.name}.${column.name}.`)
  return args.filter((_, index) => index % width === place).map(String)
}

export async function fillIds(scope: PrismaScope, table: Table, rows: Values[]): Promise<void> {
  for (const column of table.columns.filter(({ generated }) => generated === 'id')) {
    const lacking = rows.filter((row) => row[column.name] === undefined)
    const ids = lacking[0] ? await makeIds(scope, table, column, lacking[0], lacking.length) : []
    lacking.forEach((row, index) => (row[column.name] = ids[index] ?? null))
  }
}
