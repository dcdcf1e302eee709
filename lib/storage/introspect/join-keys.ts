import type { Dialect } from '@/lib/storage/sql/driver'
import { columnsNamed, type CatalogueTable, type RunSql } from './catalogue'
import { canBeKey, isIdentified } from './mend'

const sampledRows = 50_000

/** Questions about a table's first rows, so that a start never waits for a scan of a large one. */
class Rows {
  constructor(
    private readonly table: CatalogueTable,
    private readonly run: RunSql,
    private readonly dialect: Dialect,
  ) {}

  async #any(columns: string[], clause: (names: string[]) => string): Promise<boolean> {
    const names = columns.map(this.dialect.quote)
    const table = this.dialect.tableName({ dbName: this.table.name, dbSchema: this.table.schema })
    const sample = `SELECT ${names.join(', ')} FROM ${table} LIMIT ${sampledRows}`
    return (await this.run(`SELECT 1 AS one FROM (${sample}) AS sampled ${clause(names)} LIMIT 1`)).length > 0
  }

  holdNull(columns: string[]): Promise<boolean> {
    return this.#any(columns, (names) => `WHERE ${names.map((name) => `${name} IS NULL`).join(' OR ')}`)
  }

  repeat(columns: string[]): Promise<boolean> {
    return this.#any(columns, (names) => `GROUP BY ${names.join(', ')} HAVING COUNT(*) > 1`)
  }
}

async function joinKey(table: CatalogueTable, rows: Rows): Promise<string[] | undefined> {
  const sides = table.foreignKeys
    .map(({ columns }) => columns)
    .filter((columns) => columnsNamed(table, columns).every(canBeKey))
  const keyOf = (chosen: string[][]): string[] | undefined => {
    const key = table.columns.map(({ name }) => name).filter((name) => chosen.flat().includes(name))
    // One foreign key that spans all the others joins nothing.
    return chosen.length > 1 && chosen.every((side) => side.length < key.length) ? key : undefined
  }
  if (!keyOf(sides)) return undefined

  const required = sides.filter((side) => columnsNamed(table, side).every(({ nullable }) => !nullable))
  const filled = [...required]
  for (const side of sides) if (!required.includes(side) && !(await rows.holdNull(side))) filled.push(side)
  // An optional third side, such as who made the link, stays optional unless rows differ only by it.
  for (const key of [keyOf(required), keyOf(filled)]) {
    if (key && (key.length === table.columns.length || !(await rows.repeat(key)))) return key
  }
  return undefined
}

/**
 * Many join tables are made with foreign keys and no primary key. Those columns become the key, unless other
 * columns tell apart rows that share them, as in a log.
 */
export async function keyJoinTables(tables: CatalogueTable[], run: RunSql, dialect: Dialect): Promise<void> {
  for (const table of tables) {
    if (table.view || table.inherits || table.partial || isIdentified(table)) continue
    if (table.indexes.some(({ kind }) => kind === 'id')) continue
    // A table whose rows cannot be read now, being locked or guarded by a policy, is still worth listing.
    const key = await joinKey(table, new Rows(table, run, dialect)).catch(() => undefined)
    if (!key) continue
    for (const column of columnsNamed(table, key)) column.nullable = false
    table.indexes.unshift({ kind: 'id', columns: key, assumed: true })
  }
}
