import type { TestDatabase } from '../support'

const tableQueries = {
  sqlite: `SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'`,
  postgresql: `SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public'`,
  mysql: 'SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE()',
}

const collator = new Intl.Collator('en', { numeric: true })

function show(value: unknown) {
  if (value === null) return 'NULL'
  if (typeof value === 'boolean') return String(Number(value))
  if (Buffer.isBuffer(value)) return value.toString('hex')
  // The servers pad a Decimal to thirty places.
  return String(value).replace(/^(-?\d+)(?:\.0{30}|(\.(?=\d{30}$)\d*[1-9])0*)$/, '$1$2')
}

/** What a database holds, read through its own driver and not through the product. */
export class Stored {
  private names?: string[]

  constructor(private readonly database: TestDatabase) {}

  private async tables() {
    const { sql, provider } = this.database
    return (this.names ??= (await sql(tableQueries[provider])).map(({ name }) => String(name)))
  }

  /**
   * A line for each row, sorted, with the columns named in `columns`. `planId>Plan.name` stands for the name
   * of the plan whose id that column holds.
   */
  async lines(table: string, columns: string) {
    const selected = columns.split(' ').map((column, index) => {
      const [name, target, field] = column.split(/[>.]/)
      const value = target
        ? `(SELECT "${field}" FROM "${target}" far WHERE far.id = own."${name}")`
        : `"${name}"`
      return `${value} AS c${index}`
    })
    const rows = await this.database.sql(`SELECT ${selected} FROM "${table}" own`)
    return rows.map((row) => Object.values(row).map(show).join(' ')).sort(collator.compare)
  }

  /** Every row of every table. */
  async everything() {
    const lines = []
    for (const table of await this.tables()) {
      const rows = await this.database.sql(`SELECT * FROM "${table}"`)
      lines.push(...rows.map((row) => `${table}: ${Object.values(row).map(show).join(' | ')}`))
    }
    return lines.sort()
  }

  async clear() {
    const tables = (await this.tables()).map((name) => `"${name}"`)
    const deletes = tables.map((name) => `DELETE FROM ${name};`).join('')
    const scripts = {
      sqlite: `PRAGMA foreign_keys = OFF; ${deletes} PRAGMA foreign_keys = ON`,
      // Foreign keys are checked once, at the end of a statement. TRUNCATE takes ten times as long.
      postgresql: `WITH ${tables.map((name, index) => `d${index} AS (DELETE FROM ${name})`)} SELECT 1`,
      mysql: `SET foreign_key_checks = 0; ${deletes} SET foreign_key_checks = 1`,
    }
    await this.database.script(scripts[this.database.provider])
  }
}
