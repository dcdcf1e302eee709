import type { Schema, Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { CatalogueTable } from '@/lib/storage/introspect/catalogue'
import { serverIdentity, type DatabaseIdentity } from '@/lib/storage/introspect/identity'
import { readTables, runOn } from '@/lib/storage/introspect/tables'
import type { Connection } from '@/lib/storage/sql/connection'
import type { Driver } from '@/lib/storage/sql/driver'
import { failureOf } from '@/lib/storage/sql/failure'
import { plainQuery } from '@/lib/storage/sql/sql'

/** A table and some of its columns, by their names in the database. */
export interface Probe extends Pick<Table, 'dbName' | 'dbSchema'> {
  columns: string[]
}

export interface MigrationRecord {
  name: string
  finished: boolean
  rolledBack: boolean
  log: string | null
}

/** Looks at the database as it is, whatever the schema says of it. */
export interface Inspector {
  /** Asks with one statement that reads no row. `unknown` is any other refusal, such as a lack of rights. */
  has(probes: Probe[]): Promise<'yes' | 'no' | 'unknown'>
  /** Reads the catalogue, and gives a way to find a table in it. */
  catalogue(): Promise<(table: Table) => CatalogueTable | undefined>
  countNulls(table: Table, column: Column): Promise<number>
  /** How many rows share their values in `columns` with another row. */
  countDuplicates(table: Table, columns: Column[]): Promise<number>
  /** Prisma Migrate's own record, oldest first. */
  migrations(): Promise<MigrationRecord[]>
  /** For a database on a server. `schema` is the one that its URL names. */
  identity(schema: string | null): Promise<DatabaseIdentity>
}

const history: Probe = { dbName: '_prisma_migrations', columns: ['migration_name'] }

export function createInspector({ provider }: Schema, driver: Driver, pool: Connection): Inspector {
  const { quote, tableName } = driver.dialect
  const run = runOn(driver.pool)
  const counted = async (statement: string): Promise<number> =>
    Number(String((await pool.probe([statement]))[0]?.[0] ?? 0))

  // Goes past `pool`, which would take the refusal for news of drift.
  const has: Inspector['has'] = async (probes) => {
    const selects = probes.map((probe) => {
      const list = probe.columns.map(quote).join(', ') || '1'
      return `SELECT 1 FROM (SELECT ${list} FROM ${tableName(probe)} AS _probed WHERE 1 = 0) AS _none`
    })
    try {
      await driver.pool.queryRaw(plainQuery(selects.join(' UNION ALL ')))
      return 'yes'
    } catch (error) {
      return (await driver.explain(failureOf(error), driver.pool))?.kind === 'drift' ? 'no' : 'unknown'
    }
  }

  return {
    has,
    async catalogue() {
      const idOf = (table: Pick<Table, 'dbName' | 'dbSchema'>): string =>
        provider === 'sqlite' ? table.dbName.toLowerCase() : tableName(table)
      const tables = await readTables(provider, run)
      const byId = new Map(
        tables.map((table) => [idOf({ dbName: table.name, dbSchema: table.schema }), table]),
      )
      return (table) => byId.get(idOf(table))
    },
    countNulls: (table, column) =>
      counted(`SELECT COUNT(*) FROM ${tableName(table)} WHERE ${quote(column.dbName)} IS NULL`),
    countDuplicates(table, columns) {
      const names = columns.map(({ dbName }) => quote(dbName))
      const filled = names.map((name) => `${name} IS NOT NULL`).join(' AND ')
      const grouped = names.length > 0 ? `WHERE ${filled} GROUP BY ${names.join(', ')}` : ''
      const sizes = `SELECT COUNT(*) AS _size FROM ${tableName(table)} ${grouped} HAVING COUNT(*) > 1`
      return counted(`SELECT SUM(_size) FROM (${sizes}) AS _groups`)
    },
    identity: (schema) => serverIdentity(provider, run, schema),
    async migrations() {
      if ((await has([history])) === 'no') return []
      const isSet = (name: string): string => `CASE WHEN ${name} IS NULL THEN 0 ELSE 1 END`
      const rows = await pool.probe([
        `SELECT migration_name, ${isSet('finished_at')} AS finished, ${isSet('rolled_back_at')} AS undone, logs
         FROM ${tableName(history)} ORDER BY started_at`,
      ])
      return rows.map(([name, finished, rolledBack, log]) => ({
        name: String(name),
        finished: Number(finished) === 1,
        rolledBack: Number(rolledBack) === 1,
        log: log ? String(log) : null,
      }))
    },
  }
}
