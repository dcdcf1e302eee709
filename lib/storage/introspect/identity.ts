import { z } from 'zod'
import type { Provider } from '@/lib/model/values/column'
import type { RunSql } from './catalogue'

/** What tells a database from another at the same address. Inlay writes no mark of its own there. */
export interface DatabaseIdentity {
  /** The server, or a file's machine. */
  host: string
  /** The database and schema on it, or a file's real path. */
  place: string
  /** Things that were made with the database. It is the same one for as long as any of them lasts. */
  marks: string[]
  /** SQLite's count of its commits, which never falls. */
  commits?: number
  /** The marks of the store's own file, if it lies in the working folder. */
  storeMarks?: string[]
}

const mostMarks = 200

const texts = z.array(z.record(z.string(), z.coerce.string()))

type ReadTexts = (sql: string) => Promise<z.output<typeof texts>>

async function ofPostgresql(run: ReadTexts, schema: string | null): Promise<DatabaseIdentity> {
  // Servers that only speak PostgreSQL's protocol lack this function.
  const [server] = await run(
    'SELECT system_identifier::text AS id FROM pg_catalog.pg_control_system()',
  ).catch(() => [])
  const [here] = await run(`SELECT oid::text AS id, datname::text AS name, current_schema()::text AS schema
    FROM pg_catalog.pg_database WHERE datname = current_database()`)
  const schemas = await run(`SELECT n.nspname::text AS name,
      array_to_string((array_agg(c.oid ORDER BY c.oid))[1:${mostMarks}], ',') AS tables
    FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p') GROUP BY n.nspname`)
  const host = server?.id ?? ''
  const served = schema ?? here?.schema
  const tables = String(schemas.find(({ name }) => name === served)?.tables ?? `no table in ${served}`)
  return {
    host,
    place: `${here?.name}/${served}`,
    marks: tables.split(',').map((table) => `${host}/${here?.id}/${table}`),
  }
}

/** The server's name is no part of a mark, since a container gets a new one whenever it is made again. */
async function ofMysql(run: ReadTexts): Promise<DatabaseIdentity> {
  const [here] = await run(
    `SELECT CONCAT(@@hostname, ':', @@port, @@datadir) AS host, @@datadir AS folder, DATABASE() AS name`,
  )
  const tables = await run(`SELECT CONCAT(TABLE_NAME, '@', COALESCE(UNIX_TIMESTAMP(CREATE_TIME), 0)) AS mark
    FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE()
    ORDER BY CREATE_TIME IS NULL, CREATE_TIME, TABLE_NAME LIMIT ${mostMarks}`)
  return {
    host: String(here?.host),
    place: String(here?.name),
    marks: tables.map(({ mark }) => `${here?.folder}${here?.name}/${mark}`),
  }
}

/** `schema` is the one that a PostgreSQL URL names. */
export function serverIdentity(
  provider: Provider,
  run: RunSql,
  schema: string | null,
): Promise<DatabaseIdentity> {
  const read: ReadTexts = async (sql) => texts.parse(await run(sql))
  return provider === 'mysql' ? ofMysql(read) : ofPostgresql(read, schema)
}
