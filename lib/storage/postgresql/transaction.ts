import type { SqlQuery, SqlResultSet } from '@prisma/driver-adapter-utils'
import type pg from 'pg'
import type { Lease, Queryable } from '@/lib/storage/sql/driver'
import { plainQuery } from '@/lib/storage/sql/sql'
import { adapted } from './adapted'
import { release } from './pool'

const savepointStatement = /^\s*(SAVEPOINT|RELEASE|ROLLBACK\s+TO)\s+(?:SAVEPOINT\s+)?("[^"]+"|\w+)[\s;]*$/i

export class Transaction implements Lease {
  readonly #statements = adapted((config) => this.#send(config))
  readonly #savepoints: string[] = []
  /** A statement has failed, but the server no longer knows it. */
  #failureCleared = false

  private constructor(
    private readonly client: pg.PoolClient,
    private readonly opening: string,
  ) {}

  static async begin(pool: pg.Pool, settings: string): Promise<Transaction> {
    const opening = `BEGIN ISOLATION LEVEL READ COMMITTED; ${settings}`
    const connecting = pool.connect()
    try {
      await adapted(async (config) => (await connecting).query(config)).executeRaw(plainQuery(opening))
    } catch (error) {
      await connecting.then((client) => release(client, true)).catch(() => undefined)
      throw error
    }
    return new Transaction(await connecting, opening)
  }

  queryRaw(query: SqlQuery): Promise<SqlResultSet> {
    return this.#statements.queryRaw(query)
  }

  executeRaw(query: SqlQuery): Promise<number> {
    return this.#statements.executeRaw(query)
  }

  /**
   * For looking up what a failed statement broke, where there may be no second connection. It gives up only what the
   * failure has lost already: the work since the last savepoint, or all of it.
   */
  readonly afterFailure: Queryable = adapted(async (config) => {
    const savepoint = this.#savepoints.at(-1)
    this.#failureCleared = true
    await this.client.query(savepoint ? `ROLLBACK TO SAVEPOINT ${savepoint}` : `ROLLBACK; ${this.opening}`)
    return this.client.query(config)
  })

  /** After a failure the server refuses every statement by itself, until a rollback to a savepoint. */
  async wasRolledBack(): Promise<boolean> {
    return false
  }

  async commit(): Promise<void> {
    // A bare COMMIT of a failed transaction rolls it back and reports success.
    await this.executeRaw(plainQuery('SELECT 1; COMMIT')).catch(async (error: unknown) => {
      await release(this.client, true)
      throw error
    })
    await release(this.client, false)
  }

  async rollback(): Promise<void> {
    const failed = await this.client.query('ROLLBACK').then(
      () => false,
      () => true,
    )
    await release(this.client, failed)
  }

  async #send(config: pg.QueryConfig): Promise<pg.QueryResult> {
    const [, verb = '', name = ''] = savepointStatement.exec(config.text) ?? []
    if (this.#failureCleared && !/^ROLLBACK/i.test(verb))
      await this.client.query("SELECT 'an earlier statement failed'::int").catch(() => undefined)
    this.#failureCleared = false
    const result = await this.client.query(config)
    if (verb) this.#track(verb.toUpperCase(), name.startsWith('"') ? name : `"${name.toLowerCase()}"`)
    return result
  }

  #track(verb: string, name: string): void {
    const at = Math.max(this.#savepoints.lastIndexOf(name), 0)
    if (verb === 'SAVEPOINT') this.#savepoints.push(name)
    else this.#savepoints.splice(at, Infinity, ...(verb === 'RELEASE' ? [] : [name]))
  }
}
