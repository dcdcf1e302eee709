import { findField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { suggest } from '@/lib/model/entities/suggest'
import type { Entity, Field } from '@/lib/model/entities/types'
import { personId } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import type { Value, Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { mayReveal } from '@/lib/records/access/revealing'
import { findByKey, plainColumns, union } from '@/lib/records/read/find'
import { labelColumns } from '@/lib/records/read/labels'
import { maskRow } from '@/lib/records/read/masks'
import { inStore } from '@/lib/storage/store/in-store'
import { labelSourcesOf } from './label-sources'
import { Ledger } from './record/ledger'
import { placesAbove } from './record/owners'
import { nameRows } from './record/snapshots'
import { insertEntry, newEntryId } from './record/write-entry'
import type { KeptRow, Summary } from './types'

/** It is kept as an update in which nothing differs, so that all that follows a row through history passes over it. */
async function record(context: Context, entity: Entity, field: Field, row: Values): Promise<void> {
  const { inlay, user } = context
  const [{ key, label } = { key: '', label: '' }] = await nameRows(context, entity, [row])
  const side = { key, label, values: {}, links: {} }
  const change: KeptRow = { entity: entity.name, batch: 0, before: side, after: side, revealed: field.name }
  const above = (await placesAbove(context, entity, [row])).get(0) ?? []
  const ledger = new Ledger(inlay.limits)
  ledger.count({ entity: entity.name, action: 'reveal' }, 1)
  ledger.lines.push({ change, places: [{ entity: entity.name, key, via: [] }, ...above] })
  const summary: Summary = {
    userName: user.name || user.email,
    counts: ledger.counts,
    kept: 1,
    losses: [],
    labelSources: labelSourcesOf(context, [change]),
  }
  const entry = {
    id: newEntryId(),
    scope: inlay.store.scope,
    at: Date.now(),
    userId: personId(user),
    kind: 'reveal',
    state: 'done',
    transactionId: null,
    undoes: null,
    summary: JSON.stringify(summary),
  } as const
  await inStore(inlay.store.db.transaction().execute((db) => insertEntry(db, entry, ledger)))
}

/** One secret of one record, once history has it on record that this user saw it. */
export async function reveal(context: Context, entity: Entity, key: string, name: string): Promise<Value> {
  const field = findField(entity, name)
  if (!field) {
    const names = entity.fields.map((other) => other.name)
    throw refusal(404, 'not_found', `${entity.name} has no field "${name}".${suggest(name, names)}`)
  }
  if (!field.secret && !field.secretKeys)
    throw refusal(422, 'invalid', `${field.label} is no secret. It comes with the record.`)
  if (!mayReveal(context, entity, field))
    throw refusal(403, 'forbidden', `You are not allowed to reveal the ${lowerFirst(field.label)}.`)
  const row = await findByKey(context, entity, key, union(plainColumns(entity), labelColumns(entity), [name]))
  const { values } = await maskRow(context, entity, row)
  await record(context, entity, field, row)
  return values[name] ?? null
}
