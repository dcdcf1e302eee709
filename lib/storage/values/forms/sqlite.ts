import type { Table } from '@/lib/model/schema/types'
import type { Column, DateUnit } from '@/lib/model/values/column'
import { textOf } from '@/lib/storage/sql/decode'
import type { Driver } from '@/lib/storage/sql/driver'
import { isDated } from '@/lib/storage/sql/scope'
import { backticked, plainQuery } from '@/lib/storage/sql/sql'
import { usualUnit } from '@/lib/storage/sqlite/date-numbers'

const columnsSql = `SELECT CAST(m.name AS BLOB) AS relation, CAST(c.name AS BLOB) AS name,
    CAST(c.type AS BLOB) AS declared, CAST(coalesce(c.dflt_value, '') AS BLOB) AS initial
  FROM (SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0 LIMIT -1) m, pragma_table_info(m.name) c`

/** SQLite's own rules of affinity. `ANY` is the type of a strict table that converts nothing. */
const convertsNumbers = (declared: string): boolean =>
  /int/i.test(declared) || !/char|clob|text|blob|^$|^any$/i.test(declared)

function unitOfDefault(initial: string): DateUnit | undefined {
  if (/\*\s*(1000|86400)/.test(initial)) return undefined
  return /julianday\s*\(/i.test(initial)
    ? 'julian'
    : /unixepoch\s*\(|'%s'/i.test(initial)
      ? 'seconds'
      : undefined
}

/** The first rows and the last, so that the cost does not follow the size of the table. */
async function someNumbers({ pool }: Driver, table: Table, column: Column): Promise<number[]> {
  const from = `SELECT ${backticked(column.dbName)} AS v FROM ${backticked(table.dbName)}`
  const numbersIn = async (rows: string): Promise<number[]> => {
    const query = `SELECT quote(v) FROM (${rows} LIMIT 500) WHERE typeof(v) IN ('integer', 'real')`
    return (await pool.queryRaw(plainQuery(query))).rows.map(([number]) => Number(number))
  }
  // A table without row ids has no cheap way to its last rows.
  return [...(await numbersIn(from)), ...(await numbersIn(`${from} ORDER BY _rowid_ DESC`).catch(() => []))]
}

/** Gives what a SQLite column's declaration and values add to the schema's word on it. */
export async function sqliteForms(
  driver: Driver,
): Promise<(table: Table, column: Column) => Promise<Partial<Column>>> {
  const idOf = (table: string, column: string): string => JSON.stringify([table, column]).toLowerCase()
  const { rows } = await driver.pool.queryRaw(plainQuery(columnsSql))
  const columns = new Map(
    rows.map((row) => {
      const [table = '', name = '', declared = '', initial = ''] = row.map(textOf)
      return [idOf(table, name), { declared, initial }]
    }),
  )
  return async (table, column) => {
    const found = columns.get(idOf(table.dbName, column.dbName))
    if (!found) return {}
    if (column.type === 'string' && convertsNumbers(found.declared))
      return { bounds: { ...column.bounds, convertsNumbers: true } }
    const isWhole = column.type === 'int' || column.type === 'bigint'
    if (isWhole && column.generated !== 'autoincrement') return { holdsAnyText: true }
    if (!isDated(column)) return {}
    const numbers = await someNumbers(driver, table, column)
    const dateUnit = usualUnit(numbers) ?? unitOfDefault(found.initial)
    if (!dateUnit) return {}
    if (dateUnit === 'ms' || column.type === 'date') return { dateUnit }
    if (dateUnit === 'digits')
      return { dateUnit, bounds: { ...column.bounds, fractionDigits: 0, wholeDays: true } }
    const fractionDigits = dateUnit === 'julian' ? 3 : numbers.every(Number.isInteger) ? 0 : 6
    return { dateUnit, bounds: { ...column.bounds, fractionDigits } }
  }
}
