import { cutLength, type Group, type Grouping, type Query, type Where } from '@/lib/model/schema/query'
import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import { plainDecimal } from '@/lib/model/values/digits'
import type { Value, Values } from '@/lib/model/wire/values'
import { normalisedBoolean } from '@/lib/storage/sql/booleans'
import { decodeRow, decodeValue } from '@/lib/storage/sql/decode'
import { columnNamed, isDated, keyOf, refTo, type Scope } from '@/lib/storage/sql/scope'
import { sql } from '@/lib/storage/sql/sql'
import { readKeysFirst } from './keys-first'

function wholeNumber(count: number): string {
  if (!Number.isSafeInteger(count) || count < 0) throw new Error(`${count} is not a number of rows.`)
  return String(count)
}

/** The column as an expression on which equal values are equal. */
export function comparable({ dialect, schema }: Scope, column: Column, ref: string): string {
  if (schema.provider === 'postgresql' && column.databaseType && !column.databaseType.ordered)
    return `${ref}::text`
  if (schema.provider === 'sqlite' && column.type === 'boolean') return normalisedBoolean(ref)
  return dialect.dates && isDated(column) ? dialect.dates.normalised(column, ref) : ref
}

/** Reads at most the start of a column, or all of it where the database could not cut it safely. */
function startOf({ dialect, schema }: Scope, column: Column, ref: string): string {
  const start = (expression: string): string => `SUBSTR(${expression}, 1, ${cutLength})`
  if (schema.provider === 'sqlite')
    return dialect.read(
      column,
      `(CASE WHEN LENGTH(${ref}) > ${cutLength} THEN ${start(ref)} ELSE ${ref} END)`,
    )
  const whole = dialect.read(column, ref)
  const isText = schema.provider === 'mysql' ? !column.databaseType : column.native !== 'Inet'
  return isText ? start(whole) : whole
}

/** The select list that `decodeRow` takes. Every entry is named, since a driver may key its rows by name. */
export function selectList(scope: Scope, table: Table, columns: Column[], cut: string[] = []): string {
  const reads = columns.map((column) => {
    const ref = comparable(scope, column, refTo(scope, table, column))
    return cut.includes(column.name) ? startOf(scope, column, ref) : scope.dialect.read(column, ref)
  })
  return aliased(reads.length ? reads : ['1'])
}

export function aliased(expressions: string[]): string {
  return expressions.map((expression, index) => `${expression} AS _${index}`).join(', ')
}

export async function findMany(scope: Scope, table: Table, query: Query): Promise<Values[]> {
  const paged = Boolean(query.skip) || (query.take ?? 0) > 1
  const byKey = paged ? keyOf(table).map((name) => ({ path: [name], descending: false })) : []
  const sorted = { ...query, orderBy: query.orderBy?.length ? query.orderBy : byKey }
  const read = (one: Query): Promise<Values[]> => readRows(scope, table, one)
  return scope.dialect.sortsWholeRows && sorted.orderBy.length > 0
    ? readKeysFirst(table, sorted, read)
    : read(sorted)
}

async function readRows(scope: Scope, table: Table, query: Query): Promise<Values[]> {
  const { take, skip, lock } = query
  const columns = query.select.map((name) => columnNamed(table, name))
  const source = await scope.orm.rowSource(scope, table, query.where, query.orderBy)
  if (!source) return []
  const limit = take !== undefined || skip ? ` LIMIT ${wholeNumber(take ?? Number.MAX_SAFE_INTEGER)}` : ''
  const offset = skip ? ` OFFSET ${wholeNumber(skip)}` : ''
  const locking =
    lock && !table.view ? scope.dialect.lockClause(scope.dialect.quote(table.dbName), lock === 'removal') : ''
  const rows = await scope.connection.rows(
    sql`SELECT ${selectList(scope, table, columns, query.cut)} ${source}${limit}${offset}${locking}`,
  )
  return rows.map((row) => decodeRow(scope.dialect, columns, row))
}

export async function count(scope: Scope, table: Table, where: Where, limit?: number): Promise<number> {
  const source = await scope.orm.rowSource(scope, table, where)
  if (!source) return 0
  const from =
    limit === undefined
      ? source
      : sql`FROM (SELECT 1 AS one ${source} LIMIT ${wholeNumber(limit)}) AS counted`
  const [row] = await scope.connection.rows(sql`SELECT COUNT(*) ${from}`)
  return Number(row?.[0])
}

/** SQLite adds decimals as floats, which leaves noise past the fifteenth digit. */
function decodeSum(scope: Scope, column: Column, raw: unknown): Value {
  const noisy = column.type === 'decimal' && typeof raw === 'number'
  return noisy
    ? plainDecimal(raw.toPrecision(15))
    : decodeValue(scope.dialect, { ...column, bounds: {} }, raw)
}

export async function group(scope: Scope, table: Table, query: Grouping): Promise<Group[]> {
  const { dialect } = scope
  const source = await scope.orm.rowSource(scope, table, query.where)
  if (!source) return []
  const [by = [], sum = [], max = []] = [query.by, query.sum, query.max].map((names) =>
    names?.map((name) => columnNamed(table, name)),
  )
  const keyFor = (column: Column): string => comparable(scope, column, refTo(scope, table, column))
  const list = aliased([
    'COUNT(*)',
    ...by.map((column) => dialect.read(column, keyFor(column))),
    ...max.map((column) => dialect.read(column, `MAX(${keyFor(column)})`)),
    ...sum.map((column) => dialect.read(column, `SUM(${keyFor(column)})`)),
  ])
  const grouping = by.length ? ` GROUP BY ${by.map(keyFor).join(', ')}` : ''
  const size = sum[0] ? `COALESCE(SUM(${keyFor(sum[0])}), 0)` : 'COUNT(*)'
  const order = [`${size} DESC`, ...by.map(keyFor)].join(', ')
  const top = query.top === undefined ? '' : ` ORDER BY ${order} LIMIT ${wholeNumber(query.top)}`
  const rows = await scope.connection.rows(sql`SELECT ${list} ${source}${grouping}${top}`)
  const sumsFrom = 1 + by.length + max.length
  return rows
    .map((row) => ({
      count: Number(row[0]),
      values: decodeRow(dialect, by, row, 1),
      max: decodeRow(dialect, max, row, 1 + by.length),
      sum: Object.fromEntries(
        sum.map((column, index) => [column.name, decodeSum(scope, column, row[sumsFrom + index])]),
      ),
    }))
    .filter((entry) => entry.count > 0)
}
