import { insertionStamp } from '@/lib/model/entities/creation-time'
import { findField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import type { Context } from '@/lib/records/access/context'

/** More rows than this take too long to sort without an index. */
const mostSorted = 50_000

function isIndexed({ inlay }: Context, entity: Entity, name: string): boolean {
  const indexes = inlay.schema.tables.find((table) => table.name === entity.name)?.indexes ?? []
  return [...indexes, ...entity.uniques].some(([first]) => first === name)
}

/**
 * The sort that puts the newest rows first. Where many rows have no index on their time, that is the key, which
 * gives the same order if it counts up or starts with a time, as a `cuid()` does.
 */
export async function newestFirst(context: Context, entity: Entity, where: Where): Promise<string> {
  const time = findField(entity, entity.list.newest ?? '')
  if (!time) return ''
  const byKey = entity.key.map((name) => `-${name}`).join()
  const key = findField(entity, entity.key.join())
  const isSerial = key?.generated === 'autoincrement' && !key.secret
  if (!isIndexed(context, entity, time.name)) {
    // A filter may leave few rows, but finding that out costs a scan, which a serial key can do without.
    const many = await context.db.count(entity.name, isSerial ? {} : where, mostSorted + 1)
    if (many > mostSorted) return entity.key.some((name) => findField(entity, name)?.secret) ? '' : byKey
  }
  // Rows from before the column was added would otherwise lead.
  const nullsLead =
    isSerial && time.nullable && context.inlay.db.nullIsLargest && time === insertionStamp(entity)
  return nullsLead && (await context.db.count(entity.name, { [time.name]: null }, 1)) > 0
    ? byKey
    : `-${time.name}`
}

/** A list's sort: the one asked for, or config's, or with `newest=1` the newest first. */
export async function listSort(
  context: Context,
  entity: Entity,
  params: URLSearchParams,
  where: Where,
): Promise<string> {
  const given = params.get('sort') || entity.list.sort
  return given || params.get('newest') !== '1' ? given : newestFirst(context, entity, where)
}
