import { execFileSync } from 'node:child_process'
import pg from 'pg'
import { source } from './folders'
import { progress } from './report'

export const million = 1_000_000
export const tenThousand = 10_000

/** The orders that shop.sql gives so many lines. */
export const orderWithLines = { 20: 1, 200: 2, 2000: 3 }

export interface Shop {
  url: string
  orders: number
  sql<Row extends pg.QueryResultRow>(text: string, ...values: unknown[]): Promise<Row[]>
  /** The first column of the first row, as text. */
  value(text: string, ...values: unknown[]): Promise<string>
}

const serverUrl = process.env.INLAY_TEST_POSTGRES_URL ?? 'postgresql://postgres@127.0.0.1:5432/postgres'

function open(name?: string): Omit<Shop, 'orders'> & { close(): Promise<void> } {
  const url = name ? Object.assign(new URL(serverUrl), { pathname: name }).href : serverUrl
  const pool = new pg.Pool({ connectionString: url, allowExitOnIdle: true })
  const sql: Shop['sql'] = async (text, ...values) => (await pool.query(text, values)).rows
  return {
    url,
    sql,
    value: async (text, ...values) => String(Object.values((await sql(text, ...values))[0] ?? {})[0]),
    close: () => pool.end(),
  }
}

export const databaseServer = open()

async function load(name: string, orders: number): Promise<void> {
  progress(`Loading ${orders} orders`)
  await databaseServer.sql(`DROP DATABASE IF EXISTS ${name} WITH (FORCE)`)
  await databaseServer.sql(`CREATE DATABASE ${name}`)
  const args = ['-q', '-v', `orders=${orders}`, '-f', source('shop.sql'), open(name).url]
  execFileSync('psql', args, { stdio: ['ignore', 2, 2] })
}

/** Loaded once, and kept for later runs. It gets its name only when it is whole. */
export async function keptShop(orders: number): Promise<Shop> {
  const name = `inlay_bench_${orders}`
  if ((await databaseServer.sql('SELECT FROM pg_database WHERE datname = $1', name)).length === 0) {
    await load(`${name}_loading`, orders)
    await databaseServer.sql(`ALTER DATABASE ${name}_loading RENAME TO ${name}`)
  }
  return { ...open(name), orders }
}

/** A small shop that `work` may spoil. */
export async function withScratchShop<T>(work: (shop: Shop) => Promise<T>): Promise<T> {
  const name = 'inlay_bench_scratch'
  await load(name, tenThousand)
  const shop = open(name)
  try {
    return await work({ ...shop, orders: tenThousand })
  } finally {
    await shop.close()
    await databaseServer.sql(`DROP DATABASE ${name} WITH (FORCE)`)
  }
}
