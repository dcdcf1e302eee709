import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import { merged, type Values } from '@/lib/model/wire/values'
import { catalogueOf } from '@/lib/storage/catalogue/catalogue'
import { storedColumn } from '@/lib/storage/catalogue/names'
import { maxParameters } from '@/lib/storage/sql/batches'
import { decodeRow } from '@/lib/storage/sql/decode'
import { DbError } from '@/lib/storage/sql/error'
import { columnNamed, type Scope } from '@/lib/storage/sql/scope'
import { checkedRow, clockValues } from '@/lib/storage/values/row-data'
import { insertStatements } from './insert-statement'
import { insertAndReadBack } from './read-back'
import { insertRouted, routesInserts } from './routed-insert'
import { selectList } from './select'

/** Well under the packet size that MySQL allows by default. */
const maxCharacters = 1_000_000

/** Consecutive rows that one statement can insert. Only PostgreSQL can mix given and generated values safely. */
function statementRuns({ schema }: Scope, table: Table, rows: Values[]): Values[][] {
  const takesMixedRows = schema.provider === 'postgresql'
  const deciding = table.columns.filter(
    ({ generated }) => generated === 'autoincrement' || generated === 'database',
  )
  const maxRows = Math.floor(maxParameters / table.columns.length)
  const runs: Values[][] = []
  let run = { rows: Array<Values>(), shape: '', characters: Infinity }
  for (const row of rows) {
    const shape = takesMixedRows ? '' : deciding.map(({ name }) => name in row).join()
    const characters = Object.values(row).reduce<number>((sum, value) => sum + String(value).length, 0)
    if (shape !== run.shape || run.rows.length >= maxRows || run.characters + characters > maxCharacters) {
      run = { rows: [], shape, characters: 0 }
      runs.push(run.rows)
    }
    run.rows.push(row)
    run.characters += characters
  }
  return runs
}

function literalDefaults({ columns }: Table): Values {
  return Object.fromEntries(
    columns.flatMap(({ name, default: value }) => (value === undefined ? [] : [[name, value]])),
  )
}

function checkComplete({ schema }: Scope, table: Table, row: Values): void {
  for (const { name, nullable, list, generated } of table.columns) {
    if (row[name] === undefined && !nullable && !list && !generated) {
      throw new DbError('notNull', 'A value is required.', [name])
    }
    if (generated === 'autoincrement' && schema.provider === 'mysql' && String(row[name]) === '0') {
      throw new DbError('rejected', 'MySQL would replace 0 with the next number.', [name])
    }
  }
}

async function insertRun(scope: Scope, table: Table, rows: Values[], columns: Column[]): Promise<Values[]> {
  if (!scope.dialect.returning) return insertAndReadBack(scope, table, rows, columns)
  const described = scope.schema.provider === 'postgresql' && (await catalogueOf(scope).of(table))
  if (described && routesInserts(described)) return insertRouted(scope, table, described, rows, columns)
  const stored: Values[] = []
  for (const statement of await insertStatements(scope, table, rows)) {
    const returned = await scope.connection.rows([
      ...statement,
      ` RETURNING ${selectList(scope, table, columns)}`,
    ])
    for (const row of returned) stored.push(decodeRow(scope.dialect, columns, row))
  }
  return stored
}

export async function createMany(
  scope: Scope,
  table: Table,
  given: Values[],
  select: string[],
): Promise<Values[]> {
  const columns = select.map((name) => columnNamed(table, name))
  const filled = { ...literalDefaults(table), ...clockValues(table, ['now', 'updatedAt']) }
  const rows = given.map((row) => checkedRow(table, merged(filled, row)))
  for (const row of rows) checkComplete(scope, table, row)
  await scope.orm.fillIds(scope, table, rows)
  const stored: Values[][] = []
  for (const run of statementRuns(scope, table, rows)) {
    const inserted = await insertRun(scope, table, run, columns)
    if (inserted.length !== run.length) {
      throw new DbError('rejected', 'A rule or trigger in the database kept the record from being stored.')
    }
    stored.push(inserted)
  }
  return stored.flat()
}

export async function restoreMany(
  scope: Scope,
  table: Table,
  rows: Values[],
  select: string[],
): Promise<Values[]> {
  const stored = await catalogueOf(scope).of(table)
  const computed = table.columns
    .filter(({ dbName }) => storedColumn(stored, dbName)?.computed)
    .map(({ name }) => name)
  const columns = table.columns.map((column): Column =>
    computed.includes(column.name) ? { ...column, default: undefined, generated: 'database' } : column,
  )
  const given = rows.map((row) =>
    Object.fromEntries(Object.entries(row).filter(([name]) => !computed.includes(name))),
  )
  return createMany(
    { ...scope, restoring: true },
    computed.length > 0 ? { ...table, columns } : table,
    given,
    select,
  )
}
