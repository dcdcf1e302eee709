import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Scalar, Value, Values } from '@/lib/model/wire/values'
import { columnNamed } from '@/lib/storage/sql/scope'
import { parameter } from '@/lib/storage/sql/sql'
import { blobDigits } from '@/lib/storage/sqlite/blob-keys'
import { binderFor } from '@/lib/storage/values/row-data'
import type { PrismaScope } from './client'
import { takesStandIn, type StandIns } from './stand-ins'

function passesExactly(column: Column, value: Scalar | Scalar[]): boolean {
  if (column.databaseType || column.declaredAs || column.matchedAs) return false
  if (column.type === 'string' && blobDigits(value) !== undefined) return false
  if (column.type === 'int' && typeof value === 'number') return Math.abs(value) < 2 ** 31
  return !takesStandIn(column) || column.type === 'string'
}

/** Checked rows as Prisma's `data`. */
export async function prismaData(
  scope: PrismaScope,
  standIns: StandIns,
  table: Table,
  rows: Values[],
): Promise<object[]> {
  const bind = await binderFor(scope, table, rows)
  const prismaValue = (column: Column, value: Value): unknown => {
    if (column.list && !Array.isArray(value)) {
      const bound = value === null ? parameter(null) : bind(column, value)
      if (takesStandIn(column)) return standIns.value(column, bound)
      standIns.assign(column, bound)
      return []
    }
    if (column.type === 'boolean' && !column.list && value !== null && scope.schema.provider === 'sqlite') {
      standIns.assign(column, bind(column, value))
      return Boolean(value)
    }
    if (value === null) return column.type === 'json' ? scope.prisma.dbNull : null
    return passesExactly(column, value) ? value : standIns.value(column, bind(column, value))
  }
  return rows.map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) => [name, prismaValue(columnNamed(table, name), value)]),
    ),
  )
}
