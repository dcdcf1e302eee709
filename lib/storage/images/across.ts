import type { Where } from '@/lib/model/schema/query'
import type { Catalogue } from '@/lib/storage/catalogue/catalogue'
import type { Reference, StoredTable } from '@/lib/storage/catalogue/types'
import type { Scope } from '@/lib/storage/sql/scope'
import { sql, type Sql } from '@/lib/storage/sql/sql'
import { codecs } from './codecs'
import type { Image, StoredRow } from './image'
import { areRows } from './match'
import { aliasOf, selectImages, type ImageQuery, type Source } from './select'

export interface Narrowing {
  /** A filter on the model that has the rows. */
  where?: Where
  /** Only the rows that spell the foreign key otherwise than their target does, as `OSLO` for `Oslo`. */
  respelt?: boolean
}

/** Some rows of one table. */
export interface RowSet {
  table: StoredTable
  images: Image[]
}

/** Reads across one foreign key. The database does the matching, by the target's collation and type. */
export class Across {
  constructor(
    private readonly scope: Scope,
    private readonly catalogue: Catalogue,
    private readonly reference: Reference,
  ) {}

  /** The rows that refer to any of `targets`, a list for each statement. */
  async find(targets: RowSet, query: ImageQuery & Narrowing): Promise<StoredRow[][]> {
    const found: StoredRow[][] = []
    let { take } = query
    for (const source of await this.#referring(targets, query)) {
      if (take !== undefined && take <= 0) break
      const rows = await selectImages(this.scope, this.catalogue, source, { ...query, take })
      if (take !== undefined) take -= rows.length
      found.push(rows)
    }
    return found
  }

  async count(targets: RowSet, narrowing: Narrowing = {}): Promise<number> {
    const sources = await this.#referring(targets, narrowing)
    return this.#total(sources.map(({ from }) => from))
  }

  /** How many of `rows` point at nothing, or given a filter, at no target that passes it. */
  async countStrays({ table, images }: RowSet, where?: Where): Promise<number> {
    const { scope, catalogue, reference } = this
    const target = await this.#narrowed(await catalogue.get(reference.target), where)
    const pointing = reference.columns.map((name) => `_own.${scope.dialect.quote(name)} IS NOT NULL`)
    return this.#total(
      areRows(scope, table, '_own.', images).map(
        (
          condition,
        ) => sql`FROM ${catalogue.ownRows(table)} AS _own WHERE ${condition} AND ${pointing.join(' AND ')}
          AND NOT EXISTS (SELECT 1 FROM ${target} AS _target WHERE ${this.#joining('_own')})`,
      ),
    )
  }

  async #total(sources: Sql[]): Promise<number> {
    let total = 0
    for (const from of sources)
      total += Number((await this.scope.connection.rows(sql`SELECT COUNT(*) ${from}`))[0]?.[0])
    return total
  }

  /** Each column of the target beside the one that refers to it. */
  #pairs(alias: string): string[][] {
    const { quote } = this.scope.dialect
    const { columns, targetColumns } = this.reference
    return columns.map((name, at) => [`_target.${quote(targetColumns[at] ?? '')}`, `${alias}.${quote(name)}`])
  }

  /** With the target's column on the left, SQLite takes its collation, as it does for the foreign key itself. */
  #joining(alias: string): string {
    return this.#pairs(alias)
      .map((pair, at) => pair.join(` ${this.reference.operators?.[at] ?? '='} `))
      .join(' AND ')
  }

  async #narrowed(table: StoredTable, where: Where | undefined): Promise<Sql> {
    const { scope, catalogue } = this
    const model = where && catalogue.modelOf(table)
    if (!model) return [catalogue.ownRows(table)]
    const source = await scope.orm.rowSource(scope, model, where)
    if (!source) return [`(SELECT * FROM ${catalogue.ownRows(table)} WHERE 1 = 0)`]
    const alias = aliasOf(scope, { table, model })
    if (!table.inherited && !table.ancestors) return sql`(SELECT ${alias}.* ${source})`
    return sql`(SELECT * FROM ${catalogue.ownRows(table)}
      WHERE (tableoid, ctid) IN (SELECT ${alias}.tableoid, ${alias}.ctid ${source}))`
  }

  async #referring(targets: RowSet, { where, respelt }: Narrowing): Promise<Source[]> {
    const { scope, catalogue, reference } = this
    const table = await catalogue.get(reference.table)
    const model = catalogue.modelOf(table)
    const alias = aliasOf(scope, { table, model })
    const own = await this.#narrowed(table, where)
    const target = catalogue.ownRows(await catalogue.get(reference.target))
    const list = reference.targetColumns.map(scope.dialect.quote).join(', ')
    const { spelling } = codecs[scope.schema.provider]
    const differences = this.#pairs(alias).map((pair) => pair.map(spelling).join(' <> '))
    return areRows(scope, targets.table, '', targets.images).map((condition) => ({
      table,
      model,
      from: sql`FROM (SELECT DISTINCT ${list} FROM ${target} WHERE ${condition}) AS _target
        JOIN ${own} AS ${alias} ON ${this.#joining(alias)}${respelt ? ` WHERE ${differences.join(' OR ')}` : ''}`,
    }))
  }
}
