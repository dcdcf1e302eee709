import type { SqlQuery } from '@prisma/driver-adapter-utils'
import type { Column, Table } from '@/lib/schema/types'
import type { Values } from '@/lib/wire/values'
import { batchesOf } from '../batches'
import { isPlainObject } from '../logic'
import { resolving } from '../modify'
import { operandOf } from '../operand'
import { columnNamed, keyOf, type Scope } from '../scope'
import { findMany } from '../select'
import { quotedName, unquoted } from '../sql'
import type { StandIns } from '../stand-ins'

interface Run {
  standIns: StandIns
  rows: Values[]
  /** The same rows as Prisma takes them. */
  data: object[]
}

/** What an INSERT binds to a column, row by row. This is where the ids that Prisma made up are found. */
function boundTo({ dbName }: Column, { sql, args }: SqlQuery): unknown[] {
  const split = sql.lastIndexOf(' VALUES ')
  const names =
    sql
      .slice(0, split)
      .match(new RegExp(`${quotedName}(?=[,)])`, 'g'))
      ?.map(unquoted) ?? []
  let next = 0
  const cells =
    sql
      .slice(split)
      .match(/\?|null|DEFAULT/g)
      ?.map((cell) => (cell === '?' ? args[next++] : null)) ?? []
  return cells.filter((_, index) => names[index % names.length] === dbName)
}

/** For a key that a default expression gives, Prisma's `create` asks the server for its value first. */
async function insertOneByOne(
  scope: Scope,
  table: Table,
  { standIns, rows, data }: Run,
  key: Column[],
): Promise<Values[]> {
  const select = Object.fromEntries(key.map(({ name }) => [name, true]))
  const keys: Values[] = []
  for (const [index, row] of rows.entries()) {
    const created = await scope.prisma.run(resolving(scope, standIns), table, 'create', {
      data: data[index],
      select,
    })
    const made = (column: Column): unknown =>
      row[column.name] ?? (isPlainObject(created) ? created[column.name] : null)
    keys.push(
      Object.fromEntries(
        key.map((column) => [column.name, operandOf('mysql', column, made(column)) ?? null]),
      ),
    )
  }
  return keys
}

/** InnoDB reserves the ids of an INSERT with a known number of rows in one step, so they are evenly spaced. */
async function insertTogether(
  scope: Scope,
  table: Table,
  { standIns, rows, data }: Run,
  key: Column[],
): Promise<Values[]> {
  const queries = await scope.prisma.compile(table, 'createMany', { data })
  const [[step] = []] = await scope.connection.probe(['SELECT @@auto_increment_increment'])
  const ids: string[] = []
  for (const query of queries) {
    const { lastInsertId = '0' } = await resolving(scope, standIns).queryRaw(query)
    for (let index = 0; index < rows.length / queries.length; index++) {
      ids.push(String(BigInt(lastInsertId) + BigInt(index * Number(step))))
    }
  }
  const made = key.map((column) =>
    column.generated === 'autoincrement' ? ids : queries.flatMap((query) => boundTo(column, query)),
  )
  return rows.map((row, index) =>
    Object.fromEntries(
      key.map((column, part) => [
        column.name,
        operandOf('mysql', column, row[column.name] ?? made[part]?.[index]) ?? null,
      ]),
    ),
  )
}

/** Inserts where there is no RETURNING: works out each row's key, then reads the rows by it. */
export async function insertAndReadBack(
  scope: Scope,
  table: Table,
  run: Run,
  columns: Column[],
): Promise<Values[]> {
  const names = keyOf(table)
  const key = names.map((name) => columnNamed(table, name))
  const fromServer = key.some(
    ({ name, generated }) => generated === 'database' && run.rows[0]?.[name] === undefined,
  )
  const keys = await (fromServer ? insertOneByOne : insertTogether)(scope, table, run, key)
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
