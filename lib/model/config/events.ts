import type { TableReader } from '@/lib/model/schema/query'
import type { User } from '@/lib/model/wire/accounts'
import type { Value, Values } from '@/lib/model/wire/values'
import type { RowScope } from './types'

type Operation = (args?: Record<string, unknown>) => Promise<unknown>

type Delegate = Record<
  | 'findUnique'
  | 'findFirst'
  | 'findMany'
  | 'count'
  | 'aggregate'
  | 'groupBy'
  | 'create'
  | 'createMany'
  | 'update'
  | 'updateMany'
  | 'upsert'
  | 'delete'
  | 'deleteMany',
  Operation
>

/** A Prisma client, as far as it can be typed without the schema. */
export type Client = Record<string, Delegate>

/** What a listener may set a field to: its wire form, or what Prisma would take. */
export type Settable = Value | Date | bigint | Uint8Array | object

export interface SaveScope {
  user: User
  /** The Prisma client of the save's transaction. What it writes fires no events, and is not in the history. */
  db: Client
  /** Reads in the same transaction, by the schema's names, with exact values in wire form. */
  tables: TableReader
  /** Shared by every listener of one attempt at a save. */
  state: Map<unknown, unknown>
  /** Rolls the whole save back, and shows `message` at this row, or at one of its fields or relations. */
  reject(message: string, field?: string): never
}

export interface RowChange {
  entity: string
  action: 'create' | 'update' | 'delete'
  /** On a `delete`, the row stays, with its `softDelete` field set. */
  soft?: true
  /** On an `update`, a soft-deleted row comes back. */
  restored?: true
  /** The row with the change applied. Until it is written, what the database will generate is `null`. */
  values: Values
  /** The row as it was stored. A new row has none. */
  old?: Values
  /** The new values of just the fields that change. */
  changed: Values
}

export interface RowEvent extends SaveScope, RowChange {
  /** The row that the change nests this one in. */
  parent?: RowScope
  /** Counts the row at the end of one of this row's `belongsTo` relations as updated, so that its events fire. */
  touch(relation: string): void
}

export interface BeforeEvent extends RowEvent {
  set(values: Record<string, Settable>): void
  set(field: string, value: Settable): void
}

export interface LoadEvent {
  entity: string
  values: Values
  user: User
  /** Changes what is shown and sent, never what is stored. */
  set: BeforeEvent['set']
}

export interface CommitEvent extends SaveScope {
  /** Every row that the save wrote. On an entity's own listener, only that entity's. */
  changes: RowChange[]
}

export interface Events {
  beforeCreate: BeforeEvent
  beforeUpdate: BeforeEvent & { old: Values }
  /** `set` works only if the delete is `soft`. */
  beforeDelete: BeforeEvent & { old: Values }
  afterCreate: Omit<RowEvent, 'touch'>
  afterUpdate: Omit<RowEvent, 'touch'> & { old: Values }
  afterDelete: Omit<RowEvent, 'touch'> & { old: Values }
  afterLoad: LoadEvent
  beforeCommit: CommitEvent
  /** `db` and `tables` are outside any transaction here. */
  afterCommit: Omit<CommitEvent, 'reject'>
}

export type Listener<Name extends keyof Events> = (event: Events[Name]) => unknown

export type Listeners = { [Name in keyof Events]?: Listener<Name> | Listener<Name>[] }

export const eventNames = [
  'beforeCreate',
  'beforeUpdate',
  'beforeDelete',
  'afterCreate',
  'afterUpdate',
  'afterDelete',
  'afterLoad',
  'beforeCommit',
  'afterCommit',
] as const satisfies (keyof Events)[]
