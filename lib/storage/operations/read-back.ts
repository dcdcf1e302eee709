import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Values } from '@/lib/model/wire/values'
import { batchesOf } from '@/lib/storage/sql/batches'
import { operandOf } from '@/lib/storage/sql/operand'
import { columnNamed, keyOf, type Scope } from '@/lib/storage/sql/scope'
import { toQuery } from '@/lib/storage/sql/sql'
import { insertStatements } from './insert-statement'
import { findMany } from './select'

function keyValues(key: Column[], valueOf: (column: Column) => unknown): Values {
  return Object.fromEntries(
    key.map((column) => [column.name, operandOf('mysql', column, valueOf(column)) ?? null]),
  )
}

/** For a key that a default expression gives, Prisma's `create` asks the server for its value first. */
async function insertOneByOne(scope: Scope, table: Table, rows: Values[], key: Column[]): Promise<Values[]> {
  const created = await scope.orm.create(scope, table, rows, keyOf(table))
  return rows.map((row, index) => keyValues(key, ({ name }) => row[name] ?? created[index]?.[name]))
}

/** InnoDB reserves the ids of an INSERT with a known number of rows in one step, so they are evenly spaced. */
async function insertTogether(scope: Scope, table: Table, rows: Values[], key: Column[]): Promise<Values[]> {
  const [statement = []] = await insertStatements(scope, table, rows)
  const [[step] = []] = await scope.connection.probe(['SELECT @@auto_increment_increment'])
  const { lastInsertId = '0' } = await scope.connection.queryRaw(
    toQuery(statement, scope.dialect.placeholder),
  )
  return rows.map((row, index) =>
    keyValues(key, ({ name }) => row[name] ?? BigInt(lastInsertId) + BigInt(index * Number(step))),
  )
}

/** Inserts where there is no RETURNING: works out each row's key, then reads the rows by it. */
export async function insertAndReadBack(
  scope: Scope,
  table: Table,
  rows: Values[],
  columns: Column[],
): Promise<Values[]> {
  const names = keyOf(table)
  const key = names.map((name) => columnNamed(table, name))
  const fromServer = key.some(
    ({ name, generated }) => generated === 'database' && rows[0]?.[name] === undefined,
  )
  const keys = await (fromServer ? insertOneByOne : insertTogether)(scope, table, rows, key)
  const select = [...new Set([...names, ...columns.map(({ name }) => name)])]
  // CHAR drops trailing spaces.
  const identity = (row: Values): string => JSON.stringify(names.map((name) => String(row[name]).trimEnd()))
  const stored = new Map<string, Values>()
  for (const batch of batchesOf(keys, key.length > 1 ? 200 : keys.length)) {
    const [only = ''] = names
    const where = key.length > 1 ? { OR: batch } : { [only]: { in: batch.map((row) => row[only]) } }
    for (const row of await findMany(scope, table, { select, where })) {
      stored.set(identity(row), Object.fromEntries(columns.map(({ name }) => [name, row[name] ?? null])))
    }
  }
  return keys.flatMap<Values>((row) => stored.get(identity(row)) ?? [])
}
