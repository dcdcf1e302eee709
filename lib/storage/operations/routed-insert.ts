import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Values } from '@/lib/model/wire/values'
import { storedColumn } from '@/lib/storage/catalogue/names'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import { decodeValue } from '@/lib/storage/sql/decode'
import { columnNamed, keyOf, type Scope } from '@/lib/storage/sql/scope'
import { insertStatements } from './insert-statement'
import { findMany } from './select'

/** A rule refuses RETURNING, and a trigger that stores the row in another table gives nothing back. */
export const routesInserts = ({ triggers, inherited }: StoredTable): boolean =>
  triggers.some(({ event, kind, early }) => event === 'insert' && early && (kind === 'rule' || inherited))

async function valueOf(scope: Scope, column: Column, expression: string): Promise<Values[string]> {
  const [[raw] = []] = await scope.connection.rows([
    `SELECT ${scope.dialect.read(column, `(${expression})`)}`,
  ])
  return decodeValue(scope.dialect, column, raw)
}

/** Works out each row's key beforehand, and reads the row by it. A row that is not there is left out. */
export async function insertRouted(
  scope: Scope,
  table: Table,
  stored: StoredTable,
  rows: Values[],
  columns: Column[],
): Promise<Values[]> {
  const key = keyOf(table).map((name) => {
    const column = columnNamed(table, name)
    return { column, initial: storedColumn(stored, column.dbName)?.default }
  })
  const serial = key.find(({ initial }) => initial && /^nextval\([^()]*\)$/.test(initial))
  const select = columns.map(({ name }) => name)
  const inserted: Values[] = []
  for (const row of rows) {
    const made: Values = {}
    for (const { column, initial } of key)
      if (initial && (column === serial?.column || row[column.name] === undefined))
        made[column.name] = await valueOf(scope, column, initial)
    const given = { ...made, ...row }
    for (const statement of await insertStatements({ ...scope, restoring: true }, table, [given]))
      await scope.connection.rows(statement)
    const where = Object.fromEntries(key.map(({ column }) => [column.name, given[column.name] ?? null]))
    let [found] = await findMany(scope, table, { select, where, take: 1 })
    if (!found && serial?.initial) {
      // The rule may have taken a number of its own.
      const { name } = serial.column
      const latest = await valueOf(scope, serial.column, serial.initial.replace('nextval', 'currval'))
      if (latest !== made[name])
        [found] = await findMany(scope, table, { select, where: { ...where, [name]: latest }, take: 1 })
    }
    if (found) inserted.push(found)
  }
  return inserted
}
