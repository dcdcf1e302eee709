import { checkValue } from '@/lib/fields'
import { fractionText } from '@/lib/fields/calendar'
import type { Column, Table } from '@/lib/schema/types'
import type { Scalar, Value, Values } from '@/lib/wire/values'
import { checkTexts } from './database-text'
import type { Place } from './driver'
import { DbError } from './error'
import { columnNamed, isDated, tableNamed, type Scope } from './scope'
import type { Sql } from './sql'
import { blobDigits } from './sqlite/blob-keys'
import { takesStandIn, type StandIns } from './stand-ins'

type Binder = (column: Column, value: Scalar | Scalar[]) => Sql

/** Cut to what the column keeps, since the database would round it, perhaps into the future. */
function momentFor({ type, bounds }: Column, now: string): string {
  if (type === 'date') return now.slice(0, 10)
  const instant = `${now.slice(0, 19)}${fractionText(now.slice(20, 23).slice(0, bounds.fractionDigits))}Z`
  return type === 'time' ? instant.slice(11, -1) : instant
}

/** The values that Prisma would fill in from the clock, so that they are stored like any other. */
export function clockValues(table: Table, kinds: Column['generated'][]): Values {
  const now = new Date().toISOString()
  const columns = table.columns.filter(({ generated }) => generated && kinds.includes(generated))
  return Object.fromEntries(columns.map((column) => [column.name, momentFor(column, now)]))
}

/** The last check before the database, which would round or cut some of what it cannot keep. */
export function checkedRow(table: Table, row: Values): Values {
  // With no prototype, a column named `constructor` or `toString` that is left out reads as undefined.
  const checked: Values = Object.create(null)
  for (const [name, value] of Object.entries(row)) {
    if (value === undefined) continue
    const result = checkValue(columnNamed(table, name), value)
    if (!result.ok) throw new DbError(value === null ? 'notNull' : 'rejected', result.message, [name])
    checked[name] = result.value
  }
  return checked
}

function referredPlace(scope: Scope, table: Table, name: string): Place | undefined {
  const relation = table.relations.find(({ fields }) => fields.includes(name))
  if (!relation) return undefined
  const target = tableNamed(scope.schema, relation.target)
  return {
    table: target,
    column: columnNamed(target, relation.references[relation.fields.indexOf(name)] ?? ''),
  }
}

function storedName({ options }: Column, name: Scalar): Scalar {
  return options?.find(({ value }) => value === name)?.dbName ?? name
}

/** Gives the function that binds any value of `rows` for writing. */
export async function binderFor(scope: Scope, table: Table, rows: Values[]): Promise<Binder> {
  const { dates, bind } = scope.dialect
  for (const column of table.columns.filter(({ databaseType }) => databaseType)) {
    await checkTexts(
      scope,
      column,
      rows.flatMap((row) => row[column.name] ?? []),
    )
  }
  const writers = new Map<Column, (value: Scalar) => Sql>()
  for (const column of table.columns.filter(isDated)) {
    const values = rows.flatMap((row) => row[column.name] ?? [])
    if (!dates || !values.length) continue
    const referred = referredPlace(scope, table, column.name)
    writers.set(column, await dates.writer(scope, referred ?? { table, column }, values, Boolean(referred)))
  }
  return (column, value) => {
    if (Array.isArray(value))
      return bind(
        column,
        value.map((item) => storedName(column, item)),
      )
    return writers.get(column)?.(value) ?? bind(column, storedName(column, value))
  }
}

function passesExactly(column: Column, value: Scalar | Scalar[]): boolean {
  if (column.databaseType || column.declaredAs || column.matchedAs) return false
  if (column.type === 'string' && blobDigits(value) !== undefined) return false
  if (column.type === 'int' && typeof value === 'number') return Math.abs(value) < 2 ** 31
  return !takesStandIn(column) || column.type === 'string'
}

/** Checked rows as Prisma's `data`. */
export async function prismaData(
  scope: Scope,
  standIns: StandIns,
  table: Table,
  rows: Values[],
): Promise<object[]> {
  const bind = await binderFor(scope, table, rows)
  const prismaValue = (column: Column, value: Value): unknown => {
    if (value === null) return column.type === 'json' ? scope.prisma.dbNull : null
    return passesExactly(column, value) ? value : standIns.value(column, bind(column, value))
  }
  return rows.map((row) =>
    Object.fromEntries(
      Object.entries(row).map(([name, value]) => [name, prismaValue(columnNamed(table, name), value)]),
    ),
  )
}
