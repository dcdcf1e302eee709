import { Kysely, PostgresDialect, sql } from 'kysely'
import pg from 'pg'
import { createPool, nameDirectConnections } from '@/lib/storage/postgresql/pool'
import { applicationName, parseUrl, poolConfig, sslAttempts } from '@/lib/storage/postgresql/settings'
import { failureOf } from '@/lib/storage/sql/failure'
import { connectionError, type ServerUrl } from '@/lib/storage/sql/server-url'
import type { Tables } from './format'
import type { Backend } from './types'
import { storeUnavailable } from './unavailable'

const queryTimeout = 30_000

async function openPool(url: ServerUrl): Promise<pg.Pool> {
  const types = new pg.TypeOverrides()
  types.setTypeParser(pg.types.builtins.INT8, Number)
  const attempts = sslAttempts(url)
  for (;;) {
    const pool = createPool({
      ...poolConfig(url, attempts.shift()),
      types,
      query_timeout: queryTimeout,
      allowExitOnIdle: true,
    })
    try {
      await nameDirectConnections(pool, applicationName(url))
      return pool
    } catch (error) {
      await pool.end()
      const failure = failureOf(error)
      if (attempts.length > 0 && /SSL|TLS/.test(failure.message)) continue
      const login = failure.code === '28P01' || /password|^SASL|^role .* does not exist/.test(failure.message)
      const missing = failure.code === '3D000' || /^database .* does not exist/.test(failure.message)
      throw connectionError('PostgreSQL', url, failure, login ? 'login' : missing ? 'database' : undefined)
    }
  }
}

/** The tables get a schema of their own, so that the store can share a database. */
export async function openPostgresql(text: string): Promise<Backend> {
  const url = parseUrl(text)
  const schema = url.parameters.get('schema') || 'inlay'
  const pool = await openPool(url)
  const connect = (): Promise<pg.PoolClient> =>
    pool.connect().catch((error: unknown) => Promise.reject(storeUnavailable(error)))
  const dialect = new PostgresDialect({ pool: { connect, end: () => pool.end() } })
  return {
    label: `postgresql://${url.host}:${url.port}/${url.database ?? ''}?schema=${schema}`,
    db: new Kysely<Tables>({ dialect }).withSchema(schema),
    async tableNames(db) {
      const query = sql<{
        name: string
      }>`select tablename as name from pg_tables where schemaname = ${schema}`
      return (await query.execute(db)).rows.map(({ name }) => name)
    },
    async beginMigration(db) {
      await sql`select pg_advisory_xact_lock(hashtext(${`inlay store ${schema}`}))`.execute(db)
      // IF NOT EXISTS would need the right to create schemas even where one has been provided.
      const { rows } = await sql`select 1 from pg_namespace where nspname = ${schema}`.execute(db)
      if (rows.length === 0) await db.schema.createSchema(schema).execute()
    },
  }
}
