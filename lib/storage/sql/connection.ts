import type { SqlQuery } from '@prisma/driver-adapter-utils'
import type { Schema } from '@/lib/model/schema/types'
import type { Driver, Lease, Queryable } from './driver'
import { DbError } from './error'
import { failureOf, toDbError } from './failure'
import { Queue } from './queue'
import { toQuery, type Sql } from './sql'

/** The pool or one transaction. It reports each statement, and throws refusals as `DbError`. */
export interface Connection extends Queryable {
  inTransaction: boolean
  rows(statement: Sql): Promise<unknown[][]>
  /** As `rows`, for Inlay's look at how the database stores things. Not reported. */
  probe(statement: Sql): Promise<unknown[][]>
}

export interface OpenTransaction extends Connection {
  commit(): Promise<void>
  rollback(): Promise<void>
}

type Run = <T>(statement: string, work: () => Promise<T>) => Promise<T>

export class Connections {
  readonly listeners = new Set<(sql: string) => void>()
  readonly driftListeners = new Set<() => void>()
  readonly pool: Connection

  constructor(
    private readonly driver: Driver,
    private readonly schema: Schema,
  ) {
    this.pool = this.#wrap(driver.pool, false, (statement, work) =>
      this.#explained(driver.pool, statement, work),
    )
  }

  async begin(): Promise<OpenTransaction> {
    const lease = await this.#explained(this.driver.pool, '', () => this.driver.begin())
    const queue = new Queue()
    let open = true
    let lost: unknown

    // Without these checks, a statement after the end would run on its own, or in someone else's transaction.
    const run: Run = (statement, work) =>
      queue.run(async () => {
        if (!open) throw new Error('This transaction has ended.')
        if (lost) throw lost
        try {
          return await work()
        } catch (error) {
          const gone = await lease.wasRolledBack(failureOf(error))
          const explained = await this.#explain(lease, statement, error)
          if (gone) lost = explained
          throw explained
        }
      })

    const end = (ending: keyof Pick<Lease, 'commit' | 'rollback'>): Promise<void> =>
      queue.run(async () => {
        if (!open) return
        open = false
        if (ending === 'commit' && !lost) return this.#explained(this.driver.pool, '', () => lease.commit())
        // A rollback fails only when the connection is gone, which rolls back too.
        await lease.rollback().catch(() => undefined)
        if (ending === 'commit') throw lost
      })

    return { ...this.#wrap(lease, true, run), commit: () => end('commit'), rollback: () => end('rollback') }
  }

  #wrap(target: Queryable, inTransaction: boolean, run: Run): Connection {
    const reported = <T>(query: SqlQuery, work: () => Promise<T>): Promise<T> => {
      for (const listener of this.listeners) listener(query.sql)
      return run(query.sql, work)
    }
    const rows = async (statement: Sql, report: boolean): Promise<unknown[][]> => {
      const query = toQuery(statement, this.driver.dialect.placeholder)
      const work = (): ReturnType<Queryable['queryRaw']> => target.queryRaw(query)
      return (await (report ? reported(query, work) : run(query.sql, work))).rows
    }
    return {
      inTransaction,
      queryRaw: (query) => reported(query, () => target.queryRaw(query)),
      executeRaw: (query) => reported(query, () => target.executeRaw(query)),
      rows: (statement) => rows(statement, true),
      probe: (statement) => rows(statement, false),
    }
  }

  async #explained<T>(target: Queryable, statement: string, work: () => Promise<T>): Promise<T> {
    try {
      return await work()
    } catch (error) {
      throw await this.#explain(target, statement, error)
    }
  }

  async #explain(target: Queryable, statement: string, error: unknown): Promise<unknown> {
    if (error instanceof DbError) return error
    const failure = failureOf(error, statement, this.schema)
    const finding = await this.driver.explain(failure, target)
    if (finding?.kind === 'drift') for (const listener of this.driftListeners) listener()
    return finding ? toDbError(finding, failure, error) : error
  }
}
