import { setTimeout as sleep } from 'node:timers/promises'
import { SqliteDriver, type DatabaseConnection, type SqliteDatabase, type SqliteStatement } from 'kysely'
import type Database from 'libsql'
import { storeUnavailable } from './unavailable'

const lockTimeout = 10_000
const mostPrepared = 200

const isBusy = (error: unknown): boolean =>
  error instanceof Error && /database is locked/i.test(error.message)

/** SQLite's own busy timeout would wait on the main thread, and so stop every other request. */
export async function whenUnlocked<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + lockTimeout
  for (let pause = 2; ; pause = Math.min(pause * 2, 100)) {
    try {
      return await attempt()
    } catch (error) {
      if (!isBusy(error)) throw error
      if (Date.now() > deadline) throw storeUnavailable(error)
      await sleep(pause)
    }
  }
}

function bindable(value: unknown): unknown {
  // libsql binds every number as a float, and aborts the process on a Boolean or a Date.
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value
  if (typeof value === 'string' || value === null) return value
  throw new TypeError('The store takes only text, numbers and null.')
}

function withStatementCache(file: Database.Database): SqliteDatabase {
  const prepared = new Map<string, SqliteStatement>()
  return {
    prepare(sql) {
      const known = prepared.get(sql)
      if (known) return known
      const native = file.prepare<unknown[]>(sql)
      const statement: SqliteStatement = {
        reader: native.columns().length > 0,
        all: (values) => native.all(values.map(bindable)),
        run: (values) => native.run(values.map(bindable)),
        iterate: (values) => native.iterate(values.map(bindable)),
      }
      if (prepared.size >= mostPrepared) prepared.clear()
      prepared.set(sql, statement)
      return statement
    },
    close() {
      // libsql closes a file only when it is collected, which is too late for the checkpoint that closing makes.
      file.exec('PRAGMA wal_checkpoint')
      prepared.clear()
      file.close()
    },
  }
}

/** libsql never resets a prepared statement that met a lock, so a write's lock is taken first, by a script. */
export class LibsqlDriver extends SqliteDriver {
  constructor(private readonly file: Database.Database) {
    super({ database: withStatementCache(file) })
  }

  override async acquireConnection(): Promise<DatabaseConnection> {
    const connection = await super.acquireConnection()
    return {
      streamQuery: (query, size) => connection.streamQuery(query, size),
      executeQuery: (query) =>
        this.file.inTransaction || /^\s*select\b/i.test(query.sql)
          ? whenUnlocked(() => connection.executeQuery(query))
          : this.#alone(() => connection.executeQuery(query)),
    }
  }

  override async beginTransaction(): Promise<void> {
    await whenUnlocked(() => this.file.exec('BEGIN IMMEDIATE'))
  }

  override async commitTransaction(): Promise<void> {
    await whenUnlocked(() => this.file.exec('COMMIT'))
  }

  override async rollbackTransaction(): Promise<void> {
    if (this.file.inTransaction) this.file.exec('ROLLBACK')
  }

  async #alone<T>(write: () => Promise<T>): Promise<T> {
    await this.beginTransaction()
    try {
      const result = await write()
      await this.commitTransaction()
      return result
    } finally {
      await this.rollbackTransaction()
    }
  }
}
