import { groupBy } from '@/lib/model/collections/grouping'
import { identity, isComplete, matching, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Query } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { plainColumns, union } from '@/lib/records/read/find'
import { labelColumns } from '@/lib/records/read/labels'
import { storedColumn } from '@/lib/storage/catalogue/names'
import { mentions } from '@/lib/storage/catalogue/triggers'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import { imageId, type StoredRow } from '@/lib/storage/images/image'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import { deleteRule, effectOfDelete, isOneWay } from './effect'
import { columnNames, entityOf, Referrers } from './referring'
import {
  exampleCount,
  isDeletion,
  noCascade,
  type Affected,
  type Cascade,
  type Effect,
  type ReachedRow,
  type Referring,
} from './types'

export interface CascadeOptions {
  /** Whether a record's own inline children go with it, where the database would not cascade to them. */
  takes?: (children: Relation) => boolean
  /** Stored rows that are about to point elsewhere through `holder`, and so are not affected. */
  leaving?: (entity: Entity, holder: Relation) => Values[]
  /** Rows that the database is known to keep when asked to delete them, so that nothing follows. */
  stays?: (entity: Entity, row: Values) => boolean
  /** Stops following after so many rows. */
  limit?: number
  /** Reads rows that are no records even when there are too many for history, as a check of rights needs. */
  everyRow?: boolean
  lock?: Query['lock']
}

/** So many rows are read to tell which of them stay. Of more, the count is a lower bound. */
const mostSifted = 50_000

const keyId = (entity: Entity, row: Values): string => identity(tupleOf(entity.key, row))
const idOf = ({ table, image }: StoredRow): string => imageId(table, image)
const selectFor = (entity?: Entity): string[] =>
  entity ? union(plainColumns(entity), labelColumns(entity)) : []

/** Follows deletes and changed keys through every level. The context must see everything. */
export class Collector {
  readonly cascade: Cascade = noCascade()
  readonly #referrers: Referrers
  readonly #groups = new Map<string, Affected>()
  /** How many identical rows with each identity are deleted. */
  readonly #gone = new Map<string, number>()
  readonly #goneFrom = new Map<StoredTable, number>()
  readonly #followed = new Set<string>()
  #room: number

  constructor(
    private readonly context: Context,
    private readonly stored: StoredRows,
    private readonly options: CascadeOptions = {},
  ) {
    this.#referrers = new Referrers(context, stored)
    this.#room = options.limit ?? Infinity
  }

  async delete(roots: Map<Entity, Values[]>): Promise<Cascade> {
    const { context, cascade, options } = this
    const queue: StoredRow[][] = []
    for (const [entity, keys] of roots) queue.push(this.#markDeleted(await this.#read(entity, keys), entity))
    for (const rows of queue) {
      for (const referring of await this.#referring(rows)) {
        const effect = effectOfDelete(context, referring, options.takes ?? (() => false))
        if (isDeletion({ effect }) && this.#sees(referring)) queue.push(await this.#take(referring, effect))
      }
    }
    for (const referring of await this.#referring(cascade.deleted)) {
      const effect = effectOfDelete(context, referring, options.takes ?? (() => false))
      const isKnown = effect === 'block' ? referring.reference?.hidden !== 'all' : this.#sees(referring)
      if (isDeletion({ effect }) || !isKnown) continue
      const setsDefault = deleteRule(context, referring) === 'SetDefault'
      await this.#survive(referring, effect, { setsDefault, cleared: referring.reference?.cleared })
    }
    if (cascade.deleted.length > 0 && !(await this.stored.catalogue.isComplete()))
      cascade.blindSpots.push({ reason: 'hiddenTables' })
    return cascade
  }

  /** These records get other values in these fields, to which foreign keys may refer. */
  async change(entity: Entity, keys: Values[], fields: string[]): Promise<void> {
    const table = await this.stored.tableOf(entity.name)
    const given = columnNames(entity, table, fields)
    const computed = table.columns.filter(({ computedFrom }) =>
      given.some((name) => mentions(computedFrom ?? '', name)),
    )
    const columns = [...given, ...computed.map(({ name }) => name)]
    if (this.#isReferable(table, columns))
      await this.#follow((await this.#read(entity, keys)).flat(), columns, false)
  }

  async #read(entity: Entity, keys: Values[]): Promise<StoredRow[][]> {
    const tuples = keys.map((key) => tupleOf(entity.key, key))
    const query = { select: plainColumns(entity), lock: this.options.lock }
    const found: StoredRow[][] = []
    for (const where of matching(entity, entity.key, tuples))
      found.push(await this.stored.find(entity.name, where, query))
    return found
  }

  #entityOf(table: StoredTable): Entity | undefined {
    return entityOf(this.context, this.stored.catalogue, table)
  }

  async #referring(rows: ReachedRow[]): Promise<Referring[]> {
    const found: Referring[] = []
    for (const [table, group] of groupBy(rows, (row) => row.table)) {
      const going = group.filter(({ entity, values }) => !(entity && this.options.stays?.(entity, values)))
      if (going.length > 0) found.push(...(await this.#referrers.of(table, going)))
    }
    return found
  }

  /** Notes what the account cannot see, and says whether any of it can be read. */
  #sees({ reference, id }: Referring): boolean {
    if (reference?.hidden && this.#followed.size < this.#followed.add(id).size) {
      const reason = reference.hidden === 'all' ? 'unreadable' : 'rowSecurity'
      this.cascade.blindSpots.push({ reason, table: reference.table })
    }
    return reference?.hidden !== 'all'
  }

  /** Gives those that were not known to be deleted. `entity` is the one that they were read as. */
  #markDeleted(lists: StoredRow[][], entity: Entity | undefined): StoredRow[] {
    const fresh: StoredRow[] = []
    for (const [id, twins] of lists.flatMap((rows) => [...groupBy(rows, idOf)])) {
      const known = this.#gone.get(id) ?? 0
      this.#gone.set(id, Math.max(known, twins.length))
      for (const row of twins.slice(known)) fresh.push(row)
    }
    for (const [table, rows] of groupBy(fresh, (row) => row.table)) {
      this.#goneFrom.set(table, (this.#goneFrom.get(table) ?? 0) + rows.length)
      for (const row of rows) {
        const isRecord = entity && isComplete(tupleOf(entity.key, row.values))
        this.cascade.deleted.push(Object.assign(row, isRecord ? { entity } : {}))
      }
    }
    return fresh
  }

  #add(
    referring: Referring,
    found: Pick<Affected, 'effect' | 'table' | 'count' | 'rows'> & Partial<Affected>,
  ): void {
    const { reference, holder, id } = referring
    const known = this.#groups.get(id + found.effect)
    if (known) {
      known.count += found.count
      known.rows = known.rows.concat(found.rows)
      known.sources.push(referring)
      return
    }
    const group = {
      cleared: [],
      ...found,
      entity: this.#entityOf(found.table),
      reference,
      holder,
      sources: [referring],
    }
    this.#groups.set(id + found.effect, group)
    this.cascade.affected.push(group)
  }

  #leaving(entity: Entity | undefined, { holder }: Referring): Set<string> {
    if (!entity || !holder) return new Set()
    return new Set(this.options.leaving?.(entity, holder).map((row) => keyId(entity, row)))
  }

  /** Deletes the rows that refer, and gives those that are new. */
  async #take(referring: Referring, effect: Effect): Promise<StoredRow[]> {
    const { context, options, stored } = this
    const count = await referring.count()
    if (count === 0) return []
    const table = await referring.table()
    const entity = this.#entityOf(table)
    const isCounted = !entity && !options.everyRow && count > context.inlay.limits.historyRows
    if (isCounted && (await stored.catalogue.referrers(table)).length === 0) {
      this.#add(referring, { effect, table, count, rows: [] })
      return []
    }
    if (count > this.#room) this.cascade.exact = false
    const take = this.#room === Infinity ? undefined : this.#room
    const lists = await referring.find({ select: selectFor(entity), take, lock: options.lock })
    this.#room = Math.max(0, this.#room - count)
    const moved = this.#leaving(entity, referring)
    const staying = (rows: StoredRow[]): StoredRow[] =>
      entity && moved.size > 0 ? rows.filter(({ values }) => !moved.has(keyId(entity, values))) : rows
    const rows = this.#markDeleted(lists.map(staying), entity)
    if (rows.length > 0) this.#add(referring, { effect, table, count: rows.length, rows })
    return rows
  }

  /** Counts the rows that stay and still refer, and reads no more of them than that takes. */
  async #survive(
    referring: Referring,
    given: Effect,
    how: Partial<Pick<Affected, 'cleared' | 'setsDefault' | 'byUpdate'>>,
  ): Promise<void> {
    const total = await referring.count()
    if (total === 0) return
    const table = await referring.table()
    const entity = this.#entityOf(table)
    const moved = this.#leaving(entity, referring)
    const others = (this.#goneFrom.get(table) ?? 0) + moved.size
    const take = others === 0 ? exampleCount : others + mostSifted
    const found = (await referring.find({ select: selectFor(entity), take })).flat()
    const rows = found.filter(
      (row) => !this.#gone.has(idOf(row)) && !(entity && moved.has(keyId(entity, row.values))),
    )
    const count = Math.max(rows.length, total - (found.length < total ? others : total))
    if (count === 0) return
    const own = how.cleared ?? referring.reference?.columns
    const cleared = own ?? (entity ? columnNames(entity, table, referring.holder?.fields ?? []) : [])
    const isRefused =
      !how.setsDefault && cleared.some((name) => storedColumn(table, name)?.nullable === false)
    const effect = given === 'unlink' && isRefused ? 'block' : given
    this.#add(referring, { ...how, effect, table, count, rows: rows.slice(0, exampleCount), cleared })
    if (effect !== 'block' && referring.reference && this.#isReferable(table, cleared))
      await this.#follow(
        (await referring.find({ select: selectFor(entity) })).flat(),
        cleared,
        effect === 'unlink',
      )
  }

  #isReferable(table: StoredTable, columns: string[]): boolean {
    const { schema } = this.context.inlay
    // Only MySQL lets a foreign key refer to columns that are not unique.
    const referable = schema.provider === 'mysql' ? table.indexed : table.uniques.flat()
    return columns.some((name) => referable.includes(name))
  }

  /** `areCleared` says that the columns lose their values, so that whatever follows them loses its own. */
  async #follow(rows: StoredRow[], columns: string[], areCleared: boolean): Promise<void> {
    const { relationMode } = this.context.inlay.schema
    for (const referring of await this.#referring(rows)) {
      const { reference, holder } = referring
      const target = rows[0] && this.#entityOf(rows[0].table)
      const referred =
        reference?.targetColumns ??
        (rows[0] && target && holder ? columnNames(target, rows[0].table, holder.targetFields) : [])
      const changed = referred.flatMap((name, at) => (columns.includes(name) ? at : []))
      const rule =
        reference?.onUpdate ?? (holder?.constants || relationMode === 'prisma' ? 'Cascade' : 'NoAction')
      if (
        reference &&
        rows[0] &&
        isOneWay(rows[0].table, reference, changed.length > 0) &&
        this.#sees(referring) &&
        (await referring.count()) > 0
      )
        this.cascade.blindSpots.push({ reason: 'unknown', table: reference.table })
      const turn = JSON.stringify([referring.id, columns, rows.map(idOf)])
      if (changed.length === 0 || rule === 'NoAction' || rule === 'Restrict') continue
      if (this.#followed.size === this.#followed.add(turn).size || !this.#sees(referring)) continue
      const own = rule === 'Cascade' ? reference?.columns.filter((_, at) => changed.includes(at)) : undefined
      const follows = rule === 'Cascade' && !areCleared
      await this.#survive(referring, follows ? 'follow' : 'unlink', {
        setsDefault: rule === 'SetDefault',
        cleared: own,
        byUpdate: true,
      })
      if (follows && reference && (await referring.count({ respelt: true })) > 0)
        this.cascade.blindSpots.push({ reason: 'respelt', table: reference.table })
    }
  }
}
