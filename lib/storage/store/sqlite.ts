import { closeSync, existsSync, openSync } from 'node:fs'
import { Kysely, sql, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely'
import Database from 'libsql'
import type { Tables } from './format'
import { LibsqlDriver, whenUnlocked } from './sqlite-driver'
import type { Backend } from './types'

async function openFile(path: string, label: string): Promise<Database.Database> {
  try {
    // SQLite gives its journal files the mode of this one.
    if (path !== ':memory:' && !existsSync(path)) closeSync(openSync(path, 'a', 0o600))
    const file = new Database(path)
    // The empty transaction fails now, not at the first save, if the file cannot be written.
    const setup = 'PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON; BEGIN IMMEDIATE; COMMIT'
    await whenUnlocked(() => file.exec(setup))
    return file
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause)
    throw new Error(
      `Inlay keeps accounts and history in ${label}, and cannot write there: ${reason}. Run it in a folder that it can write to, or set INLAY_STORE_URL to a PostgreSQL database.`,
      { cause },
    )
  }
}

export async function openSqlite(path: string, label = path): Promise<Backend> {
  const file = await openFile(path, label)
  return {
    label,
    db: new Kysely<Tables>({
      dialect: {
        createDriver: () => new LibsqlDriver(file),
        createAdapter: () => new SqliteAdapter(),
        createQueryCompiler: () => new SqliteQueryCompiler(),
        createIntrospector: (db) => new SqliteIntrospector(db),
      },
    }),
    async tableNames(db) {
      const query = sql<{ name: string }>`select name from sqlite_master where type = 'table'`
      return (await query.execute(db)).rows.map(({ name }) => name)
    },
    // Every transaction takes the file's one write lock.
    beginMigration: async () => undefined,
  }
}
