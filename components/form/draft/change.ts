import { getField } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Change, Target, ToMany, ToOne } from '@/lib/model/wire/change'
import type { Value, Values } from '@/lib/model/wire/values'
import { own } from './cells'
import type { ListDiff, PickDiff, RowDiff } from './diff'
import type { DraftRow } from './types'

/** In characters of base64. */
const heavyBytes = 256 * 1024

export const isHeavy = ({ type }: Field, value: Value | undefined): boolean =>
  type === 'bytes' && String(value).length > heavyBytes

const targetOf = (row: DraftRow): Target => (row.state === 'new' ? { ref: row.id } : row.key)

function pickChange({ key, created }: PickDiff): ToOne {
  if (created) return { create: toChange(created) }
  return { link: key?.startsWith('#') ? { ref: key.slice(1) } : key }
}

function oneChange(list: ListDiff): ToOne {
  const [[created], [updated], [linked], [removed]] = [list.created, list.updated, list.linked, list.removed]
  if (created) return { create: toChange(created) }
  if (updated) return { update: toChange(updated) }
  if (linked) return { link: linked.key }
  const seen = removed && list.seen(removed)
  const { holdsKey, removal } = list.relation
  return holdsKey && removal === 'delete' ? { delete: true, ...seen } : { remove: true, ...seen }
}

function manyChange({ relation, created, updated, linked, removed, seen, order }: ListDiff): ToMany {
  const change: ToMany = {}
  if (created.length) change.create = created.map(toChange)
  if (updated.length) change.update = updated.map((diff) => ({ key: diff.row.key, ...toChange(diff) }))
  if (linked.length) change.link = linked.map((row) => row.key)
  // A chip shows no more of its row than the label, and removing it leaves the row as it is.
  if (removed.length)
    change.remove = removed.map((row) =>
      relation.kind === 'manyToMany' ? row.key : { key: row.key, ...seen(row) },
    )
  if (order.length) change.order = order.map(targetOf)
  return change
}

/** The foreign key behind a sub-form whose row comes or goes, as the user saw it, so that it replaces no one else's. */
function seenKey(
  entity: Entity,
  { relation, created, linked, removed: [removed] }: ListDiff,
): [string, Value][] {
  if (!relation.holdsKey || !(created.length || linked.length || removed)) return []
  return relation.fields.flatMap((column, at): [string, Value][] => {
    const seen = removed ? own(removed.cells, relation.targetFields[at] ?? '') : null
    const { nullable, secret } = getField(entity, column)
    return seen === undefined || secret || (seen === null && !nullable) ? [] : [[column, seen]]
  })
}

function baseOf({ row, entity, fields, picks, lists }: RowDiff): Values {
  const base: Values = {}
  if (row.state !== 'stored') return base
  const columns = [
    // Sending a large file's old bytes back would double the size of an upload.
    ...fields.flatMap(({ field, old }) => (isHeavy(field, old) ? [] : field.name)),
    ...picks.flatMap(({ relation }) => relation.fields),
    ...(entity.version && !row.outdated ? [entity.version] : []),
  ]
  for (const column of columns) {
    const seen = own(row.cells, column)
    if (seen !== undefined) base[column] = seen
  }
  return { ...base, ...Object.fromEntries(lists.flatMap((list) => seenKey(entity, list))) }
}

/** Every row carries its id as its `ref`, so that the reply can say which key it ended up with. */
export function toChange(diff: RowDiff): Change {
  const { row, fields, picks, lists } = diff
  const change: Change = { ref: row.id }
  const base = baseOf(diff)
  if (fields.length) change.values = Object.fromEntries(fields.map(({ field, value }) => [field.name, value]))
  if (Object.keys(base).length) change.base = base
  if (picks.length || lists.length) {
    change.relations = Object.fromEntries([
      ...picks.map((pick) => [pick.relation.name, pickChange(pick)]),
      ...lists.map((list) => [
        list.relation.name,
        list.relation.kind === 'hasOne' ? oneChange(list) : manyChange(list),
      ]),
    ])
  }
  return change
}
