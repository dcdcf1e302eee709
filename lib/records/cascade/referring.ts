import { findEntity, getField } from '@/lib/model/entities/lookup'
import { referrersOf, type Referrer } from '@/lib/model/entities/parts'
import { matching, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import { all } from '@/lib/model/schema/query'
import type { Context } from '@/lib/records/access/context'
import type { Catalogue } from '@/lib/storage/catalogue/catalogue'
import { storedColumn, tableId } from '@/lib/storage/catalogue/names'
import type { Reference, StoredTable, TableName } from '@/lib/storage/catalogue/types'
import type { StoredRow } from '@/lib/storage/images/image'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import { joinTableOf } from '@/lib/storage/sql/join-table'
import { relationNamed, tableNamed } from '@/lib/storage/sql/scope'
import type { Referring } from './types'

/** The entity that shows a table's rows, even if it cannot tell them apart. */
export function entityShowing(
  { inlay }: Context,
  catalogue: Catalogue,
  table: StoredTable,
): Entity | undefined {
  return findEntity(inlay.model, catalogue.modelOf(table)?.name ?? '')
}

/** The entity whose records a table's rows are. */
export function entityOf(context: Context, catalogue: Catalogue, table: StoredTable): Entity | undefined {
  const entity = entityShowing(context, catalogue, table)
  return entity && !entity.view && entity.key.length > 0 ? entity : undefined
}

/** The database's names for some of an entity's fields. */
export function columnNames(entity: Entity, table: StoredTable, fields: string[]): string[] {
  return fields.map((name) => {
    const { dbName } = getField(entity, name)
    return storedColumn(table, dbName)?.name ?? dbName
  })
}

const pairsText = (own: string[], theirs: string[]): string =>
  JSON.stringify(own.map((name, at) => [name, theirs[at]].map((part) => part?.toLowerCase())).sort())

/** Whether a foreign key of the database joins the same columns as a relation. */
export function isSameKey({ entity, holder }: Referrer, target: Entity, reference: Reference): boolean {
  const names = (of: Entity, fields: string[]): string[] => fields.map((name) => getField(of, name).dbName)
  return (
    !holder.constants &&
    pairsText(names(entity, holder.fields), names(target, holder.targetFields)) ===
      pairsText(reference.columns, reference.targetColumns)
  )
}

/** Finds what refers to rows, by the database's foreign keys and by the relations that have none behind them. */
export class Referrers {
  constructor(
    private readonly context: Context,
    private readonly stored: StoredRows,
  ) {}

  /** The rows are all of `table`. Where it is an entity's, they have the values that its relations refer to. */
  async of(table: StoredTable, rows: StoredRow[]): Promise<Referring[]> {
    const { context, stored } = this
    const target = entityOf(context, stored.catalogue, table)
    const relations = target
      ? referrersOf(context.inlay.model, target).filter(({ entity }) => !entity.view)
      : []
    const found: Referring[] = []
    for (const reference of await stored.catalogue.referrers(table)) {
      if (target && (await this.#holdsLinks(target, reference.table))) continue
      const holder = target && (await this.#relationOf(reference, target, relations))?.holder
      const across = stored.across(reference)
      const targets = { table, images: rows.map(({ image }) => image) }
      found.push({
        id: JSON.stringify([tableId(reference.table), reference.columns, tableId(reference.target)]),
        reference,
        holder,
        table: () => stored.catalogue.get(reference.table),
        count: (narrowing) => across.count(targets, narrowing),
        find: (query) => across.find(targets, query),
      })
    }
    const unbacked = relations.filter(({ holder }) => !found.some((other) => other.holder === holder))
    return [...found, ...unbacked.map((referrer) => this.#byModel(referrer, rows))]
  }

  /** The links of an implicit many-to-many relation are counted and kept as such. */
  async #holdsLinks(target: Entity, name: TableName): Promise<boolean> {
    const { schema } = this.context.inlay
    const { catalogue } = this.stored
    const model = tableNamed(schema, target.name)
    const joins = target.relations
      .filter(({ kind }) => kind === 'manyToMany')
      .map((relation) => joinTableOf(schema, model, relationNamed(model, relation.name)))
    return !!catalogue.among(joins, name) && (await catalogue.get(name)).columns.length <= 2
  }

  async #relationOf(
    reference: Reference,
    target: Entity,
    relations: Referrer[],
  ): Promise<Referrer | undefined> {
    const { schema } = this.context.inlay
    const { catalogue } = this.stored
    const alike = relations.filter((referrer) => isSameKey(referrer, target, reference))
    if (alike.length === 0) return undefined
    const own = catalogue.among(schema.tables, reference.table)
    const model = own && !own.view ? own : catalogue.modelOf(await catalogue.get(reference.table))
    return alike.find(({ entity }) => entity.name === model?.name)
  }

  #byModel({ entity, holder }: Referrer, rows: StoredRow[]): Referring {
    const { context, stored } = this
    const tuples = rows.map(({ values }) => tupleOf(holder.targetFields, values))
    const batches = matching(entity, holder.fields, tuples).map((batch) => all(batch, holder.constants))
    return {
      id: `${entity.name}.${holder.name}`,
      holder,
      table: () => stored.tableOf(entity.name),
      async count({ where } = {}) {
        let total = 0
        for (const batch of batches) total += await context.session.count(entity.name, all(batch, where))
        return total
      },
      async find({ where, ...query }) {
        const found: StoredRow[][] = []
        for (const batch of batches) found.push(await stored.find(entity.name, all(batch, where), query))
        return found
      },
    }
  }
}
