import { chunks } from '@/lib/model/collections/grouping'
import { belongsTos, getEntity, getField, targetOf } from '@/lib/model/entities/lookup'
import { indexBy, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { RowLink } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import { storedOf, type Context } from '@/lib/records/access/context'
import { findMatching } from '@/lib/records/read/find'
import { hasSecretKey } from '@/lib/records/read/keys'
import { followLinks, linksOf } from '@/lib/records/read/labels'
import { sha256 } from '../kept-values'
import type { Named, Side } from '../types'

/** A row at one moment, with the names that it and the rows it points at had then. */
export interface Snapshot extends Omit<Side, 'values'> {
  values: Values
}

function named(entity: Entity, { key, label }: RowLink): Named {
  return { entity: entity.name, key: hasSecretKey(entity) ? sha256(key) : key, label }
}

export const columnsOf = (holder: Relation): string[] => [
  ...holder.fields,
  ...Object.keys(holder.constants ?? {}),
]

export async function nameRows(context: Context, entity: Entity, rows: Values[]): Promise<Named[]> {
  const stored = storedOf(context)
  return (await linksOf(stored, getEntity(stored.model, entity.name), rows)).map((link) =>
    named(entity, link),
  )
}

/** Names the rows, and what they point at through any of `columns`. */
export async function snapshotsOf(
  whole: Context,
  { name: entityName }: Entity,
  rows: Values[],
  columns: Set<string>,
): Promise<Snapshot[]> {
  const context = storedOf(whole)
  const entity = getEntity(context.model, entityName)
  const holders = belongsTos(entity).filter((holder) => columnsOf(holder).some((name) => columns.has(name)))
  const known = new Map<string, (RowLink | null)[]>()
  for (const holder of holders) known.set(holder.name, await followLinks(context, holder, rows))
  return (await linksOf(context, entity, rows, { known })).map((link, at) => {
    const links = holders.map((holder) => {
      const target = known.get(holder.name)?.[at]
      return [holder.name, target ? named(targetOf(context.model, holder), target) : null] as const
    })
    return { values: rows[at] ?? {}, links: Object.fromEntries(links), ...named(entity, link) }
  })
}

/** Few enough rows that reading these columns of them at once takes little memory. */
export function readableAtOnce<T>(entity: Entity, columns: string[], rows: T[]): T[][] {
  const bulky = columns.map((name) => getField(entity, name)).filter((field) => field.bulky)
  return chunks(rows, bulky.some(({ type }) => type === 'bytes') ? 25 : bulky.length > 0 ? 500 : 5000)
}

/** For each row, these columns as the database holds them now. */
export async function readAgain(
  context: Context,
  entity: Entity,
  rows: Values[],
  select: string[],
): Promise<(Values | undefined)[]> {
  const keys = rows.map((row) => tupleOf(entity.key, row))
  const found = await findMatching(context, entity, entity.key, keys, { select })
  const rowsOf = indexBy(found, (row) => tupleOf(entity.key, row), keys)
  return keys.map((key) => rowsOf(key)[0])
}
