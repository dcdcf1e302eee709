import { setTimeout as sleep } from 'node:timers/promises'
import { PrismaLibSql } from '@prisma/adapter-libsql'
import type { SqlDriverAdapter } from '@prisma/driver-adapter-utils'
import type { Lease, Queryable } from '@/lib/storage/sql/driver'
import { DbError } from '@/lib/storage/sql/error'
import { failureOf } from '@/lib/storage/sql/failure'
import { findings } from '@/lib/storage/sql/findings'
import { Queue } from '@/lib/storage/sql/queue'

type Client = ReturnType<PrismaLibSql['createClient']>
type Handle = Awaited<ReturnType<Client['transaction']>>

const lockTimeout = 5_000
/** How long a transaction waits for Inlay's own earlier ones. */
const turnTimeout = 120_000

/** Only a read makes SQLite notice a change of schema. A write would go on failing on a trigger that has been mended. */
const beginWriting = 'ROLLBACK; BEGIN IMMEDIATE; SELECT 1 FROM sqlite_master LIMIT 0'

export function isBusy(error: unknown): boolean {
  return /^SQLITE_BUSY/.test(failureOf(error).message)
}

/** SQLite's own busy timeout would wait on the main thread, and so stop every other request. */
async function whenUnlocked<T>(attempt: () => Promise<T>, deadline = Date.now() + lockTimeout): Promise<T> {
  for (let pause = 2; ; pause = Math.min(pause * 2, 100)) {
    try {
      return await attempt()
    } catch (error) {
      if (!isBusy(error) || Date.now() > deadline) throw error
      await sleep(pause)
    }
  }
}

/** Prisma's adapter, with access to the transaction underneath, which alone can run a script. */
class Factory extends PrismaLibSql {
  handle?: Handle

  override createClient(config: Parameters<PrismaLibSql['createClient']>[0]): Client {
    const client = super.createClient(config)
    const open = client.transaction.bind(client)
    client.transaction = async () => (this.handle = await open('deferred'))
    return client
  }
}

/**
 * One connection for reads and one for transactions, so that no read sees uncommitted rows or waits for them.
 *
 * libsql never resets a prepared statement that met a lock. Left over, it makes later commits fail and keeps
 * the file locked. So locks are taken by scripts, which it does clean up, and a reader that met one is replaced.
 */
export class SqliteFile {
  /** Changes whenever the reading connection does. */
  readerCount = 0
  readonly #reads = new Queue()
  readonly #writes = new Queue()
  #reader?: SqlDriverAdapter
  /** Between transactions it rests in an empty one, which holds no lock: libsql would otherwise abandon it. */
  #writer?: { queries: Queryable; handle: Handle }

  constructor(
    private readonly url: string,
    private readonly readOnly: boolean,
  ) {}

  read<T>(work: (reader: Queryable) => Promise<T>): Promise<T> {
    const attempt = async (): Promise<T> => {
      try {
        return await work((this.#reader ??= await this.#openReader()))
      } catch (error) {
        if (isBusy(error)) await this.#closeReader()
        throw error
      }
    }
    return whenUnlocked(() => this.#reads.run(attempt))
  }

  /** For a statement that libsql never finishes, as with EXPLAIN. */
  readAndReplace<T>(work: (reader: Queryable) => Promise<T>): Promise<T> {
    return this.read((reader) => work(reader).finally(() => this.#closeReader()))
  }

  async begin(): Promise<Lease> {
    const deadline = Date.now() + lockTimeout
    const release = await this.#writes.turnWithin(turnTimeout)
    if (!release) throw new DbError('unavailable', findings.locked.message)
    try {
      const { queries, handle } = await whenUnlocked(async () => {
        if (!this.#writer || this.#writer.handle.closed) this.#writer = await this.#openWriter()
        if (!this.readOnly) await this.#writer.handle.executeMultiple(beginWriting)
        return this.#writer
      }, deadline)
      const rollback = async (): Promise<void> => {
        if (!handle.closed) await handle.executeMultiple('ROLLBACK; BEGIN')
      }
      return {
        queryRaw: (query) => queries.queryRaw(query),
        executeRaw: (query) => queries.executeRaw(query),
        wasRolledBack: async () => handle.closed,
        rollback: () => rollback().finally(release),
        commit: () =>
          whenUnlocked(() => handle.executeMultiple('COMMIT; BEGIN'))
            .catch(async (error: unknown) => {
              await rollback()
              throw error
            })
            .finally(release),
      }
    } catch (error) {
      release()
      throw error
    }
  }

  async close(): Promise<void> {
    await this.#reads.run(() => this.#closeReader())
    await this.#writes.run(async () => {
      const handle = this.#writer?.handle
      this.#writer = undefined
      // libsql closes a file only when it is collected, which is too late for the checkpoint that closing makes.
      if (handle && !handle.closed && !this.readOnly)
        await handle.executeMultiple('ROLLBACK; PRAGMA wal_checkpoint')
      handle?.close()
    })
  }

  async #openReader(): Promise<SqlDriverAdapter> {
    const reader = await new PrismaLibSql({ url: this.url, intMode: 'bigint' }).connect()
    await reader.executeScript('PRAGMA query_only = ON')
    this.readerCount++
    return reader
  }

  async #closeReader(): Promise<void> {
    await this.#reader?.dispose()
    this.#reader = undefined
  }

  async #openWriter(): Promise<{ queries: Queryable; handle: Handle }> {
    const factory = new Factory({ url: this.url, intMode: 'bigint' })
    const adapter = await factory.connect()
    // Spilling a large change to the file would lock readers out until it commits.
    await adapter.executeScript(
      `PRAGMA foreign_keys = ON; PRAGMA cache_spill = OFF; PRAGMA query_only = ${this.readOnly}`,
    )
    const queries = await adapter.startTransaction()
    if (!factory.handle) throw new Error('The SQLite adapter opened no transaction.')
    return { queries, handle: factory.handle }
  }
}
