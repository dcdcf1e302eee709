import type { Where } from '@/lib/model/schema/query'
import { Refusal } from '@/lib/model/wire/refusal'
import { catalogueOf, type Catalogue } from '@/lib/storage/catalogue/catalogue'
import { writesRows } from '@/lib/storage/catalogue/triggers'
import type { Reference, StoredTable } from '@/lib/storage/catalogue/types'
import { DbError } from '@/lib/storage/sql/error'
import { tableNamed, type Scope } from '@/lib/storage/sql/scope'
import { plainQuery, sql } from '@/lib/storage/sql/sql'
import { Across, type RowSet } from './across'
import type { Image, StoredRow } from './image'
import { areRows } from './match'
import { findAgain, findImages, type ImageQuery } from './select'
import { insertImages, updateImages, type Contents, type ImageUpdate } from './write'

/** The database as its catalogue has it: any table, whether or not the schema does, and rows as exact images. */
export class StoredRows {
  readonly catalogue: Catalogue

  constructor(private readonly scope: Scope) {
    this.catalogue = catalogueOf(scope)
  }

  /** The table behind a model. */
  tableOf(model: string): Promise<StoredTable> {
    return this.catalogue.of(tableNamed(this.scope.schema, model))
  }

  find(model: string, where: Where, query: ImageQuery = {}): Promise<StoredRow[]> {
    return findImages(this.scope, this.catalogue, tableNamed(this.scope.schema, model), where, query)
  }

  findAgain({ table, images }: RowSet, query: ImageQuery = {}): Promise<StoredRow[]> {
    return findAgain(this.scope, this.catalogue, table, images, query)
  }

  across(reference: Reference): Across {
    return new Across(this.scope, this.catalogue, reference)
  }

  /** Whether any of the rows breaks a CHECK that was added without testing them. */
  async breakChecks({ table, images }: RowSet): Promise<boolean> {
    const checks = table.unprovenChecks?.map((check) => `(${check})`).join(' AND ')
    for (const condition of checks ? areRows(this.scope, table, '', images) : []) {
      const from = this.catalogue.ownRows(table)
      const statement = sql`SELECT 1 FROM ${from} WHERE ${condition} AND NOT (${checks ?? ''}) LIMIT 1`
      if ((await this.scope.connection.rows(statement)).length > 0) return true
    }
    return false
  }

  /** Runs `work` in a savepoint, which is rolled back if it is refused or not to be kept. Gives the refusal. */
  async attempt(
    work: () => Promise<unknown>,
    { keep }: { keep: boolean },
  ): Promise<DbError | Refusal | undefined> {
    const run = (verb: string): Promise<number> =>
      this.scope.connection.executeRaw(plainQuery(`${verb} inlay_attempt`))
    await run('SAVEPOINT')
    const refusal = await work().then(
      () => undefined,
      (error: unknown) => {
        const isTransient =
          error instanceof DbError && (error.kind === 'retry' || error.kind === 'unavailable')
        if (error instanceof Refusal || (error instanceof DbError && !isTransient)) return error
        throw error
      },
    )
    if (refusal ?? !keep) await run('ROLLBACK TO SAVEPOINT')
    await run('RELEASE SAVEPOINT')
    return refusal
  }

  /** SQLite can put off any foreign key until the commit, which lets in rows that require each other. */
  async deferKeys(): Promise<void> {
    const { schema, connection } = this.scope
    if (schema.provider === 'sqlite')
      await connection.executeRaw(plainQuery('PRAGMA defer_foreign_keys = ON'))
  }

  /** Runs now those triggers of the tables that would write at the commit, so that what they do can be seen. */
  async runDeferred(tables: StoredTable[]): Promise<void> {
    const names = tables.flatMap(({ triggers }) =>
      triggers.filter(writesRows).flatMap(({ deferredAs }) => deferredAs ?? []),
    )
    for (const mode of names.length > 0 ? ['IMMEDIATE', 'DEFERRED'] : [])
      await this.scope.connection.executeRaw(
        plainQuery(`SET CONSTRAINTS ${[...new Set(names)].join(', ')} ${mode}`),
      )
  }

  /** Like `update`, it is for a transaction only. */
  insert(table: StoredTable, rows: Contents[]): Promise<void> {
    return insertImages(this.scope, this.catalogue, table, rows)
  }

  update(table: StoredTable, rows: Image[], update: ImageUpdate): Promise<number> {
    return updateImages(this.scope, this.catalogue, table, rows, update)
  }
}
