import type { SaveScope } from '@/lib/model/config/events'
import { findEntity, findField, findRelation, getField } from '@/lib/model/entities/lookup'
import { deletesSoftly, isMarked, markColumns } from '@/lib/model/entities/soft-delete'
import { identity, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Field, Relation } from '@/lib/model/entities/types'
import type { DeleteMode } from '@/lib/model/wire/bulk'
import type { SaveKind } from '@/lib/model/wire/history'
import { Refusal, type Path, type Problem } from '@/lib/model/wire/refusal'
import type { Value, Values } from '@/lib/model/wire/values'
import { wholeOf, withoutDeleted, type Context } from '@/lib/records/access/context'
import { whyNotRestorable } from '@/lib/records/access/restoring'
import { noCascade, type Cascade } from '@/lib/records/cascade/types'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import type { LooseRow, RestoredImage } from './images'
import type { RetryState } from './retry-state'

export interface Link {
  target: PlanRow | null
  path: Path
}

/** One row that a change touches or points at. A stored row appears once, however often it is named. */
export interface PlanRow {
  readonly id: number
  readonly entity: Entity
  /** Where the change speaks of it. */
  path: Path
  /** As stored. A new row has none. */
  before?: Values
  /** As stored, but as `afterLoad` listeners show it, if there are any. */
  shown?: Values
  /** As the database holds it now, while the plan is being carried out. */
  current?: Values
  /** Read under a lock, with every column. */
  held?: boolean
  deleted?: boolean
  /** The change creates it, and it takes the place of a soft-deleted row that joined the same two records. */
  revived?: boolean
  /** The database would delete it by itself. */
  cascades?: boolean
  /** A trigger changes it in place of deleting it. */
  stays?: boolean
  /** How many stored rows have its key and are deleted with it, if several are. */
  copies?: number
  /** What an undo puts back, in the database's own form. */
  image?: RestoredImage
  /** Reached by a cascade or a rule, not named by the change. */
  implied?: boolean
  /** Counts as updated, though it may have no column to write. */
  touched?: boolean
  /** An edit gives it what it holds already. Nothing is written for that, but its version must be current. */
  restated?: boolean
  /** The fields that config code has set. */
  ruled?: string[]
  /** The fields that an undo puts back, which no rule may then set. */
  restored?: string[]
  /** The fields of a new row that the change left to their defaults. */
  defaulted?: string[]
  /** The password fields that were given a finished hash. */
  hashed?: string[]
  /** The passwords whose hashes have taken their place in `set`. */
  typed?: Values
  /** The Json fields in which the user replaces or removes a stored secret. */
  retyped?: string[]
  /** Columns to write. A link's columns are not here, since its target may have no key yet. */
  set: Values
  base: Values
  /** By the `belongsTo` that they set. */
  links: Map<Relation, Link>
  /** The row that the change nests it in, and its own relation to that row. */
  parent?: { row: PlanRow; via?: Relation }
}

/** A link of an implicit many-to-many relation. `keep` only claims that it exists. */
export interface Pair {
  action: 'add' | 'remove' | 'keep'
  owner: PlanRow
  relation: Relation
  target: PlanRow
  path: Path
}

export interface Ordering {
  owner: PlanRow
  relation: Relation
  rows: { row: PlanRow; path: Path }[]
}

/** A row that is removed, or edited in bulk, with what its author saw: a `Seen`, yet to be checked. */
export interface SeenRow {
  row: PlanRow
  seen: unknown
  path: Path
  isRemoval: boolean
}

export interface PlanOptions {
  /** A deleted record takes its own inline children along, though the database would not. */
  children?: boolean
  mode?: DeleteMode
  /** Replaces `limits.changeRows`, for work that has a limit of its own. */
  mostRows?: number
  /**
   * `config`: the edits come from the config's own code, so no field is out of their reach. `restore`: they
   * put back what was stored, read-only or no longer offered though it may be; the user's rights still hold.
   */
  trust?: 'config' | 'restore'
  /** What an undo puts back besides its edits. */
  looseRows?: LooseRow[]
}

/** What the plans of one attempt at a save share. */
export interface Run {
  state: SaveScope['state']
  retry: RetryState
  kind: SaveKind
  /** It is rolled back whatever happens. */
  isRehearsal: boolean
  /** How many rows have been given each password. */
  hashTurns: Map<string, number>
  /** The save is meant to be one plan, and to be stored. */
  isPlain: boolean
  /** It counts on being rolled back: it is a rehearsal, or an import, which tries rows to find the bad ones. */
  isTentative: boolean
  /** It has written to a table that cannot roll back. */
  isStored: boolean
  /** What an undo could not put back as it was. */
  warnings: string[]
}

const statusByCode: Record<string, number> = {
  forbidden: 403,
  conflict: 409,
  deleted: 409,
  not_deleted: 409,
  blocked: 409,
  ambiguous: 409,
}
const mostProblems = 1000

/** A change flattened into rows and the links between them. Each stage of a save adds to it or checks it. */
export class Plan {
  readonly rows: PlanRow[] = []
  /** The record of each edit. */
  readonly roots: { row: PlanRow; isRemoval: boolean }[] = []
  /** What its deletes and changed keys bring about. */
  cascade: Cascade = noCascade()
  /** The `before` listeners have had their turn. */
  hasFired = false
  pairs: Pair[] = []
  readonly orderings: Ordering[] = []
  readonly seenRows: SeenRow[] = []
  readonly refs = new Map<string, PlanRow>()
  readonly problems: Problem[] = []
  private readonly known = new Map<string, PlanRow>()
  private readonly faulted = new Set<string>()

  /** Computed values that the change sends back. */
  readonly computedValues: { row: PlanRow; field: Field; given: Value; path: Path }[] = []
  /** Sees everything, as keeping the data whole requires. */
  readonly context: Context
  /** The same without soft-deleted rows, for the rules that judge a record by the rows in it. */
  readonly live: Context
  readonly tables: StoredRows

  constructor(
    /** Sees only what the user may. */
    readonly viewer: Context,
    readonly run: Run,
    readonly options: PlanOptions,
    /** Which of the save's plans this is. */
    readonly batch: number,
  ) {
    this.context = wholeOf(viewer)
    this.live = withoutDeleted(this.context)
    this.tables = viewer.session.storedRows()
  }

  /** The user's rights bind every change but one from the config's own code. */
  get isByUser(): boolean {
    return this.options.trust !== 'config'
  }

  get isRestore(): boolean {
    return this.options.trust === 'restore'
  }

  /** An entity as whoever wrote the change knows it. */
  seen(entity: Entity): Entity {
    return (this.isByUser && findEntity(this.viewer.model, entity.name)) || entity
  }

  /** Why the user may not do this to any row of the entity. A row's image has the columns that its model lacks. */
  obstacle(entity: Entity, action: Action, hasImage = false): string | undefined {
    const { cannot } = this.seen(entity)
    return hasImage && action === 'create' ? whyNotRestorable(this.viewer, entity) : cannot[action]
  }

  /** Whether the change is barred from setting a field or relation, by config or by the user's rights. */
  isLocked(entity: Entity, member: Field | Relation): boolean {
    if (!this.isByUser) return false
    if ('kind' in member && member.withheld)
      return member.fields.every((name) => this.isLocked(entity, getField(entity, name)))
    const known = this.seen(entity)
    const seen = findField(known, member.name) ?? findRelation(known, member.name)
    return !seen || (member.readOnly ? !this.isRestore : !!seen.readOnly)
  }

  add(entity: Entity, path: Path, rest: Partial<PlanRow> = {}): PlanRow {
    const row = { id: this.rows.length, entity, path, set: {}, base: {}, links: new Map(), ...rest }
    this.rows.push(row)
    return row
  }

  /** The plan's row for a stored one, if it has any. */
  find(entity: Entity, values: Values): PlanRow | undefined {
    return this.known.get(storedId(entity, values))
  }

  /** The plan's row for a stored one. `held` says that `values` is whole, and was read under a lock. */
  stored(entity: Entity, values: Values, path: Path, held = false): PlanRow {
    const row = this.find(entity, values) ?? this.add(entity, path, { before: values })
    if (entity.key.length > 0) this.known.set(storedId(entity, values), row)
    if (held && !row.held) Object.assign(row, { before: values, held, path })
    return row
  }

  /** Keeps the first problem at each place. */
  refuse(path: Path, code: string, message: string, rest?: Partial<Problem>): void {
    const place = JSON.stringify(code === 'blocked' || code === 'rejected' ? [path, message] : path)
    if (this.faulted.has(place) || this.problems.length >= mostProblems) return
    this.faulted.add(place)
    this.problems.push({ path, code, message, ...rest })
  }

  isRefused(path: Path): boolean {
    return this.faulted.has(JSON.stringify(path))
  }

  /** Given a code, it minds only the problems with that code. */
  throwIfRefused(only?: string): void {
    const problems = this.problems.filter(({ code }) => !only || code === only)
    if (problems.length === 0) return
    throw new Refusal(Math.min(...problems.map(({ code }) => statusByCode[code] ?? 422)), problems)
  }
}

export const storedId = (entity: Entity, values: Values): string =>
  entity.name + identity(tupleOf(entity.key, values))

export type Action = 'create' | 'update' | 'delete'

export function actionOf(row: PlanRow): Action | undefined {
  if (row.deleted) return row.before && 'delete'
  if (!row.before) return 'create'
  return row.touched || row.links.size > 0 || Object.keys(row.set).length > 0 ? 'update' : undefined
}

/** What the plan does to a stored row's `softDelete` field, whichever way it was asked to. */
export function softActionOf({ entity, before, set, deleted }: PlanRow): 'delete' | 'restore' | undefined {
  if (!before || deleted || !deletesSoftly(entity) || !markColumns(entity).some((name) => name in set))
    return undefined
  const isDeleted = isMarked(entity, set)
  return isDeleted === isMarked(entity, before) ? undefined : isDeleted ? 'delete' : 'restore'
}

/** The action as people and listeners know it. `actionOf` gives the statement that it takes. */
export const meaningOf = (row: PlanRow): Action | undefined =>
  row.revived ? 'create' : softActionOf(row) === 'delete' ? 'delete' : actionOf(row)

/** Whether the row is soft-deleted once the plan is carried out. */
export const endsSoftDeleted = ({ entity, before, set }: PlanRow): boolean =>
  deletesSoftly(entity) && isMarked(entity, markColumns(entity).some((name) => name in set) ? set : before)

export const isWritten = (row: PlanRow): boolean => !row.deleted && actionOf(row) !== undefined
