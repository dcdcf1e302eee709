import type { ColumnDefinitionBuilder, Kysely } from 'kysely'
import type { SaveKind } from '@/lib/model/wire/history'
import type { Step } from '../types'

export interface HistoryTables {
  entry: {
    /** Sorts by time. */
    id: string
    scope: string
    at: number
    userId: string
    kind: SaveKind
    /** `pending` from just before the commit until its outcome is known. */
    state: 'pending' | 'done' | 'uncertain'
    /** PostgreSQL's number for the transaction. */
    transactionId: string | null
    undoes: string | null
    /** JSON of a `Summary`. */
    summary: string
  }
  /** `data` is the JSON of a `KeptChange`; `originals` that of the old values which it has only digests of. */
  entry_change: { entryId: string; position: number; data: string; originals: string | null }
  /** `data` is the JSON of a `KeptImage`. It belongs to the change at the same position, if there is one. */
  entry_image: { entryId: string; position: number; data: string }
  /** Where a change shows: on a record, or with an empty key, in the feed of an entity. */
  entry_place: {
    entryId: string
    position: number
    scope: string
    entity: string
    key: string
    /** The relations that lead from the changed row to this record, as `Entity.relation`, between commas. */
    via: string
    /** 1 if the record gave up this key, so that a row with it may now be another record. */
    ends: number
  }
  /** The outcome of a request that had an `Idempotency-Key`. It stands or falls with its entry. */
  receipt: { id: string; at: number; fingerprint: string; entryId: string | null; outcome: string }
}

type Column = ColumnDefinitionBuilder

const required = (column: Column): Column => column.notNull()
const key = (column: Column): Column => column.primaryKey().notNull()
const ofEntry = (column: Column): Column => column.references('entry.id').onDelete('cascade')

async function createTables({ schema }: Kysely<unknown>): Promise<void> {
  const statements = [
    schema
      .createTable('entry')
      .addColumn('id', 'text', key)
      .addColumn('scope', 'text', required)
      .addColumn('at', 'bigint', required)
      .addColumn('userId', 'text', required)
      .addColumn('kind', 'text', required)
      .addColumn('state', 'text', required)
      .addColumn('transactionId', 'text')
      .addColumn('undoes', 'text', (column) => column.unique())
      .addColumn('summary', 'text', required),
    schema.createIndex('entry_feed').on('entry').columns(['scope', 'id']),
    schema.createIndex('entry_author').on('entry').columns(['scope', 'userId', 'id']),
    schema.createIndex('entry_state').on('entry').column('state'),
    schema
      .createTable('entry_change')
      .addColumn('entryId', 'text', (column) => ofEntry(column).notNull())
      .addColumn('position', 'integer', required)
      .addColumn('data', 'text', required)
      .addColumn('originals', 'text')
      .addPrimaryKeyConstraint('entry_change_key', ['entryId', 'position']),
    schema
      .createTable('entry_place')
      .addColumn('entryId', 'text', (column) => ofEntry(column).notNull())
      .addColumn('position', 'integer', required)
      .addColumn('scope', 'text', required)
      .addColumn('entity', 'text', required)
      .addColumn('key', 'text', required)
      .addColumn('via', 'text', required)
      .addColumn('ends', 'integer', required),
    schema.createIndex('entry_place_record').on('entry_place').columns(['scope', 'entity', 'key', 'entryId']),
    schema.createIndex('entry_place_entry').on('entry_place').column('entryId'),
    schema
      .createTable('receipt')
      .addColumn('id', 'text', key)
      .addColumn('at', 'bigint', required)
      .addColumn('fingerprint', 'text', required)
      .addColumn('entryId', 'text', ofEntry)
      .addColumn('outcome', 'text', required),
    schema.createIndex('receipt_age').on('receipt').column('at'),
    schema.createIndex('receipt_entry').on('receipt').column('entryId'),
  ]
  for (const statement of statements) await statement.execute()
}

async function addImages({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('entry_image')
    .addColumn('entryId', 'text', (column) => ofEntry(column).notNull())
    .addColumn('position', 'integer', required)
    .addColumn('data', 'text', required)
    .addPrimaryKeyConstraint('entry_image_key', ['entryId', 'position'])
    .execute()
}

export const historySteps: Step[] = [
  { format: 1, name: 'history', apply: createTables },
  { format: 2, name: 'row images', apply: addImages },
]
