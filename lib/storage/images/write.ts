import { groupBy } from '@/lib/model/collections/grouping'
import type { Values } from '@/lib/model/wire/values'
import type { Catalogue } from '@/lib/storage/catalogue/catalogue'
import { storedColumn } from '@/lib/storage/catalogue/names'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import { batchesOf, maxParameters } from '@/lib/storage/sql/batches'
import { columnNamed, type Scope } from '@/lib/storage/sql/scope'
import { joined, parameter, sql, toQuery, type Sql } from '@/lib/storage/sql/sql'
import { binderFor, checkedRow, clockValues } from '@/lib/storage/values/row-data'
import { codecs } from './codecs'
import { rowidCell, type Image } from './image'
import { areRows, isRow } from './match'

/** What to store in a row: exact cells, and in wire form what its model's other fields are to hold. */
export interface Contents {
  image: Image
  values?: Values
}

/** Well under the packet size that MySQL allows by default. */
const maxCharacters = 1_000_000

/** What MySQL once stored it may now refuse or replace: a zero date, an id of 0, an empty enum. */
const lenientMode = "sql_mode = 'NO_AUTO_VALUE_ON_ZERO,ALLOW_INVALID_DATES'"

function verbFor({ schema }: Scope, table: StoredTable, verb: 'INSERT' | 'UPDATE'): string {
  // MariaDB reads the first comment and MySQL the second. Each holds for this statement only.
  if (schema.provider === 'mysql')
    return `/*M! SET STATEMENT ${lenientMode} FOR */ ${verb} /*+ SET_VAR(${lenientMode}) */`
  return table.resolvesConflicts ? `${verb} OR ABORT` : verb
}

/** The SQL of each value, by its column. */
async function assignments(
  scope: Scope,
  catalogue: Catalogue,
  table: StoredTable,
  { image, values = {} }: Contents,
): Promise<Map<string, Sql>> {
  const codec = codecs[scope.schema.provider]
  const given = new Map<string, Sql>()
  for (const column of table.columns) {
    const cell = Object.hasOwn(image, column.name) ? image[column.name] : undefined
    if (cell !== undefined && !column.computed)
      given.set(column.name, cell === null ? ['NULL'] : codec.bind(column, cell))
  }
  const model = Object.keys(values).length > 0 ? catalogue.modelOf(table) : undefined
  if (!model) return given
  const isTaken = ([name]: [string, unknown]): boolean =>
    !storedColumn(table, columnNamed(model, name).dbName)?.computed
  const row = checkedRow(model, Object.fromEntries(Object.entries(values).filter(isTaken)))
  const bind = await binderFor(scope, model, [row])
  for (const [name, value] of Object.entries(row)) {
    const field = columnNamed(model, name)
    given.set(
      storedColumn(table, field.dbName)?.name ?? field.dbName,
      value === null ? ['NULL'] : bind(field, value),
    )
  }
  return given
}

/** A rowid gives a row its place in a dump, and a full-text index may go by it. */
async function freeRowids(scope: Scope, name: string, rowid: string, rows: Contents[]): Promise<Set<string>> {
  const wanted = rows.flatMap(({ image }) => image[rowidCell]?.slice(1) ?? [])
  const taken = await scope.connection.rows(
    sql`SELECT '' || ${rowid} FROM ${name} WHERE ${rowid} IN (SELECT value FROM json_each(${parameter(`[${wanted.join()}]`)}))`,
  )
  const free = new Set(wanted)
  for (const [id] of taken) free.delete(String(id))
  return free
}

/** Inserts rows as they once were, in the order given but for SQLite rows that have lost their rowid. */
export async function insertImages(
  scope: Scope,
  catalogue: Catalogue,
  table: StoredTable,
  rows: Contents[],
): Promise<void> {
  const { schema, dialect, connection } = scope
  const name = catalogue.sqlName(table)
  const { rowid } = table
  const free = rowid ? await freeRowids(scope, name, rowid, rows) : undefined
  const tuples: { given: Map<string, Sql>; size: number }[] = []
  for (const row of rows) {
    const given = await assignments(scope, catalogue, table, row)
    const id = row.image[rowidCell]?.slice(1)
    if (rowid && id && free?.delete(id)) given.set(rowid, parameter(BigInt(id)))
    tuples.push({ given, size: Object.values(row.image).reduce((sum, cell) => sum + (cell?.length ?? 0), 0) })
  }
  if (rowid) tuples.sort((a, b) => Number(b.given.has(rowid)) - Number(a.given.has(rowid)))
  const overriding = schema.provider === 'postgresql' ? ' OVERRIDING SYSTEM VALUE' : ''
  for (const [list, alike] of groupBy(tuples, ({ given }) =>
    [...given.keys()].map(dialect.quote).join(', '),
  )) {
    const largest = alike.reduce((most, { size }) => Math.max(most, size), 1)
    const most = Math.min(maxParameters / (table.columns.length + 1), maxCharacters / largest)
    for (const batch of batchesOf(alike, Math.max(1, Math.floor(most)))) {
      const values = joined(batch.map(({ given }) => sql`(${joined([...given.values()])})`))
      await connection.rows(
        sql`${verbFor(scope, table, 'INSERT')} INTO ${name} (${list})${overriding} VALUES ${values}`,
      )
    }
  }
}

/** Of identical rows in a table with no key, only one is meant. */
function oneOf(scope: Scope, catalogue: Catalogue, table: StoredTable, image: Image): Sql {
  const condition = isRow(scope, table, '', image)
  if (scope.schema.provider === 'mysql') return sql`${condition} LIMIT 1`
  const place = table.rowid ?? 'tableoid, ctid'
  return sql`(${place}) IN (SELECT ${place} FROM ${catalogue.ownRows(table)} WHERE ${condition} LIMIT 1)`
}

export interface ImageUpdate extends Contents {
  /** Whether the row's own record of its last change moves on, as in any save. */
  stamps: boolean
}

/** Gives the rows with these identities the same contents, and says how many there were. */
export async function updateImages(
  scope: Scope,
  catalogue: Catalogue,
  table: StoredTable,
  rows: Image[],
  { image, values, stamps }: ImageUpdate,
): Promise<number> {
  const { dialect, connection } = scope
  const model = stamps ? catalogue.modelOf(table) : undefined
  const clocks = await assignments(scope, catalogue, table, {
    image: {},
    values: model && clockValues(model, ['updatedAt']),
  })
  const given = new Map([...clocks, ...(await assignments(scope, catalogue, table, { image, values }))])
  // Setting a column to itself stops MySQL's `ON UPDATE`.
  for (const { name, stamped } of table.columns)
    if (stamped && !stamps && !given.has(name)) given.set(name, [dialect.quote(name)])
  if (given.size === 0) return rows.length
  const list = joined([...given].map(([name, value]) => sql`${dialect.quote(name)} = ${value}`))
  const conditions =
    table.key.length > 0
      ? areRows(scope, table, '', rows)
      : rows.map((row) => oneOf(scope, catalogue, table, row))
  let count = 0
  for (const condition of conditions) {
    const statement = sql`${verbFor(scope, table, 'UPDATE')} ${catalogue.ownRows(table)} SET ${list} WHERE ${condition}`
    count += await connection.executeRaw(toQuery(statement, dialect.placeholder))
  }
  return count
}
