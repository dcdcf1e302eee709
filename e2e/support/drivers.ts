import { createClient, type InValue } from '@libsql/client'
import mariadb from 'mariadb'
import pg from 'pg'
import type { Provider } from '@/lib/model/values/column'

export type SqlRow = Record<string, unknown>

/** A connection that shares no code with the product. */
export interface Driver {
  /**
   * One statement, with `"quoted"` names and `?` parameters on every database. Integers come as numbers (as
   * bigints past 2^53), bytes as Buffers, and dates, Json and server-side decimals as their text.
   */
  sql(text: string, params?: unknown[]): Promise<SqlRow[]>
  /** Several statements, with no parameters. */
  script(text: string): Promise<void>
  end(): Promise<void>
}

function plain(value: unknown) {
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value)
  return value instanceof ArrayBuffer ? Buffer.from(value) : value
}

const plainRows = (rows: object[]) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plain(value)])))

async function sqlite(url: string): Promise<Driver> {
  const client = createClient({ url, intMode: 'bigint' })
  await client.executeMultiple('PRAGMA busy_timeout = 10000; PRAGMA synchronous = OFF')
  // The driver binds every number as a float.
  const bind = (value: unknown) => (Number.isSafeInteger(value) ? BigInt(value as number) : value) as InValue
  return {
    sql: async (sql, params = []) => plainRows((await client.execute({ sql, args: params.map(bind) })).rows),
    script: (text) => client.executeMultiple(text),
    end: async () => client.close(),
  }
}

async function postgresql(connectionString: string): Promise<Driver> {
  const client = new pg.Client({ connectionString, options: '-c TimeZone=UTC' })
  const { INT8, DATE, TIMESTAMP, TIMESTAMPTZ, JSON, JSONB } = pg.types.builtins
  client.setTypeParser(INT8, BigInt)
  for (const type of [DATE, TIMESTAMP, TIMESTAMPTZ, JSON, JSONB]) client.setTypeParser(type, String)
  await client.connect()
  return {
    async sql(text, params = []) {
      let count = 0
      const numbered = text.replace(/'[^']*'|\?/g, (found) => (found === '?' ? `$${++count}` : found))
      return plainRows((await client.query(params.length > 0 ? numbered : text, params)).rows)
    },
    script: async (text) => void (await client.query(text)),
    end: () => client.end(),
  }
}

async function mysql(address: string): Promise<Driver> {
  const url = new URL(address)
  const connection = await mariadb.createConnection({
    host: url.hostname,
    port: Number(url.port || 3306),
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database: url.pathname.slice(1) || undefined,
    multipleStatements: true,
    dateStrings: true,
    autoJsonMap: false,
    allowPublicKeyRetrieval: true,
    initSql: "SET time_zone = '+00:00', sql_mode = CONCAT(@@sql_mode, ',ANSI_QUOTES')",
  })
  return {
    async sql(text, params) {
      const result = await connection.query(text, params)
      return Array.isArray(result) ? plainRows(result) : []
    },
    script: async (text) => void (await connection.query(text)),
    end: () => connection.end(),
  }
}

export const openDriver = (provider: Provider, url: string) => ({ sqlite, postgresql, mysql })[provider](url)
