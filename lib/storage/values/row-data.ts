import { own } from '@/lib/model/collections/own'
import type { Table } from '@/lib/model/schema/types'
import { checkValue } from '@/lib/model/values'
import { fractionText } from '@/lib/model/values/calendar'
import type { Column } from '@/lib/model/values/column'
import { isCopyable } from '@/lib/model/values/stored-text'
import { heldMoment } from '@/lib/model/values/stored-zone'
import type { Scalar, Values } from '@/lib/model/wire/values'
import { booleanWriter } from '@/lib/storage/sql/booleans'
import type { Place } from '@/lib/storage/sql/driver'
import { DbError } from '@/lib/storage/sql/error'
import { columnNamed, isDated, tableNamed, type Scope } from '@/lib/storage/sql/scope'
import type { Sql } from '@/lib/storage/sql/sql'
import { refuseReplacementMarks } from '@/lib/storage/sqlite/broken-text'
import { refuseUncopied } from './copied-values'
import { checkTexts } from './database-text'

type Binder = (column: Column, value: Scalar | Scalar[]) => Sql

/** Cut to what the column keeps, since the database would round it, perhaps into the future. */
function momentFor(column: Column, date: Date): string {
  const { type, bounds } = column
  const now = heldMoment(column, date)
  if (type === 'date') return now.slice(0, 10)
  if (bounds.wholeDays) return `${now.slice(0, 10)}T00:00:00.000Z`
  const moment = now.slice(0, 19) + fractionText(now.slice(20, 23).slice(0, bounds.fractionDigits))
  return type === 'time' ? moment.slice(11) : moment + now.slice(23)
}

/** The values that Prisma would fill in from the clock, so that they are stored like any other. */
export function clockValues(table: Table, kinds: Column['generated'][]): Values {
  const now = new Date()
  // The database's own stamp would be in UTC, the connection's zone, among local times.
  const isRestamped = (column: Column): boolean =>
    !kinds.includes('now') && !!column.stampedOnUpdate && !!column.storedZone
  const columns = table.columns.filter(
    (column) => (column.generated && kinds.includes(column.generated)) || isRestamped(column),
  )
  return Object.fromEntries(columns.map((column) => [column.name, momentFor(column, now)]))
}

/** The last check before the database, which would round or cut some of what it cannot keep. */
export function checkedRow(table: Table, row: Values): Values {
  // With no prototype, a column named `constructor` or `toString` that is left out reads as undefined.
  const checked: Values = Object.create(null)
  for (const [name, value] of Object.entries(row)) {
    if (value === undefined) continue
    const column = columnNamed(table, name)
    const result = checkValue(column, value)
    // `binderFor` has the last word on a copy, for which it asks the database.
    if (!result.ok && !isCopyable(column, value))
      throw new DbError(value === null ? 'notNull' : 'rejected', result.message, [name])
    checked[name] = result.ok ? result.value : value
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
  for (const column of table.columns) {
    const values = rows.flatMap((row) => own(row, column.name) ?? [])
    if (!values.length) continue
    const referred = referredPlace(scope, table, column.name)
    const place = referred ?? { table, column }
    await refuseUncopied(scope, column, place, values)
    if (!dates) continue
    if (isDated(column)) writers.set(column, await dates.writer(scope, place, values, Boolean(referred)))
    else if (column.type === 'boolean') writers.set(column, await booleanWriter(scope, place))
    else if (column.type !== 'bytes' && values.some((value) => String(value).includes('\uFFFD')))
      await refuseReplacementMarks(scope, { table, column })
  }
  return (column, value) => {
    if (Array.isArray(value))
      return bind(
        column,
        value.map((item) => storedName(column, item)),
      )
    if (column.list) return bind(column, value)
    return writers.get(column)?.(value) ?? bind(column, storedName(column, value))
  }
}
