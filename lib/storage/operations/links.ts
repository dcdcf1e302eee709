import type { Table } from '@/lib/model/schema/types'
import type { Scalar, Values } from '@/lib/model/wire/values'
import { batchesOf, maxParameters } from '@/lib/storage/sql/batches'
import { decodeValue } from '@/lib/storage/sql/decode'
import type { Place } from '@/lib/storage/sql/driver'
import { joinTableOf, ownsColumnA } from '@/lib/storage/sql/join-table'
import { beyondRange, operandOf } from '@/lib/storage/sql/operand'
import { columnNamed, isDated, relationNamed, tableNamed, type Scope } from '@/lib/storage/sql/scope'
import { joined, sql, type Sql } from '@/lib/storage/sql/sql'
import { aliased, comparable } from './select'

/** One end of a link: the primary key that it refers to, and its column in the join table. */
interface End extends Place {
  ref: string
}

/** The join table of an implicit many-to-many relation, which Prisma's client reaches only one row at a time. */
export class Links {
  readonly #name: string
  readonly #own: End
  readonly #far: End

  constructor(
    private readonly scope: Scope,
    table: Table,
    relationName: string,
  ) {
    const relation = relationNamed(table, relationName)
    const target = tableNamed(scope.schema, relation.target)
    const ownIsA = ownsColumnA(table, relation)
    const end = (of: Table, isA: boolean): End => ({
      table: of,
      column: columnNamed(of, of.primaryKey[0] ?? ''),
      ref: scope.dialect.quote(isA ? 'A' : 'B'),
    })
    this.#name = scope.dialect.tableName(joinTableOf(scope.schema, table, relation))
    this.#own = end(table, ownIsA)
    this.#far = end(target, !ownIsA)
  }

  async find(owners: Values[]): Promise<LinkPair[]> {
    const [own, far] = [this.#own, this.#far]
    const list = aliased([this.#read(own), this.#read(far)])
    const rows = await this.scope.connection.rows(
      sql`SELECT ${list} FROM ${this.#name} WHERE ${this.#oneOf(own, owners)} ORDER BY ${own.ref}, ${far.ref}`,
    )
    const valuesOf = ({ column }: End, raw: unknown): Values => ({
      [column.name]: decodeValue(this.scope.dialect, column, raw),
    })
    return rows.map((row) => [valuesOf(own, row[0]), valuesOf(far, row[1])])
  }

  async count(owners: Values[]): Promise<number[]> {
    const own = this.#own
    const rows = await this.scope.connection.rows(
      sql`SELECT ${aliased([this.#read(own), 'COUNT(*)'])} FROM ${this.#name} WHERE ${this.#oneOf(own, owners)} GROUP BY ${own.ref}`,
    )
    const counts = new Map(
      rows.map(([key, count]) => [decodeValue(this.scope.dialect, own.column, key), Number(count)]),
    )
    return owners.map((owner) => counts.get(this.#key(own, owner)) ?? 0)
  }

  async add(pairs: LinkPair[]): Promise<void> {
    const [own, far] = [this.#own, this.#far]
    for (const batch of batchesOf(pairs, maxParameters / 2)) {
      const bindOwn = await this.#writer(
        own,
        batch.map(([values]) => values),
      )
      const bindFar = await this.#writer(
        far,
        batch.map(([, values]) => values),
      )
      const rows = joined(batch.map(([first, second]) => sql`(${bindOwn(first)}, ${bindFar(second)})`))
      await this.scope.connection.rows(
        sql`INSERT INTO ${this.#name} (${own.ref}, ${far.ref}) VALUES ${rows} ${this.scope.dialect.skipDuplicates(own.ref)}`,
      )
    }
  }

  async remove(pairs: LinkPair[]): Promise<void> {
    const byOwner = new Map<Scalar, { owner: Values; targets: Values[] }>()
    for (const [owner, target] of pairs) {
      const entry = byOwner.get(this.#key(this.#own, owner)) ?? { owner, targets: [] }
      byOwner.set(this.#key(this.#own, owner), entry)
      entry.targets.push(target)
    }
    const conditions = [...byOwner.values()].map(
      ({ owner, targets }) =>
        sql`(${this.#oneOf(this.#own, [owner])} AND ${this.#oneOf(this.#far, targets)})`,
    )
    for (const batch of batchesOf(conditions, 200)) {
      await this.scope.connection.rows(sql`DELETE FROM ${this.#name} WHERE ${joined(batch, ' OR ')}`)
    }
  }

  #read({ column, ref }: End): string {
    return this.scope.dialect.read(column, comparable(this.scope, column, ref))
  }

  #key({ column }: End, values: Values): Scalar {
    const key = operandOf(this.scope.schema.provider, column, values[column.name])
    if (key === undefined || beyondRange(column, key))
      throw new Error(`"${column.name}" cannot hold that key.`)
    return key
  }

  #oneOf(end: End, rows: Values[]): Sql {
    const keys = rows.map((values) => this.#key(end, values))
    return keys.length ? this.scope.dialect.oneOf(end.column, end.ref, keys) : ['1 = 0']
  }

  async #writer(end: End, rows: Values[]): Promise<(values: Values) => Sql> {
    const { dialect } = this.scope
    const keys = isDated(end.column) ? rows.map((values) => this.#key(end, values)) : null
    const dated = keys && (await dialect.dates?.writer(this.scope, end, keys, true))
    return (values) => dated?.(this.#key(end, values)) ?? dialect.bind(end.column, this.#key(end, values))
  }
}

/** Rows at the two ends of an implicit many-to-many link, each given by its primary key's values. */
export type LinkPair = [own: Values, target: Values]
