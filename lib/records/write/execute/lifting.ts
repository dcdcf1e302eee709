import type { Values } from '@/lib/model/wire/values'
import { Collector } from '@/lib/records/cascade/collector'
import { columnNames } from '@/lib/records/cascade/referring'
import { countRelated } from '@/lib/records/read/count'
import { findRecordImages } from '@/lib/records/read/record-images'
import { cellsIn } from '@/lib/storage/images/image'
import type { Plan, PlanRow } from '../plan/plan'

/** Puts a row back as it was, but for the values given. */
export type PutBack = (values: Values) => Promise<void>

/**
 * Prepares to delete a row and insert it again, which is the last resort when no value is spare, as with two rows
 * that swap a Boolean. Gives nothing if that could lose anything: a row refers to it, or a trigger would notice.
 */
export async function prepareLift({ context, tables }: Plan, row: PlanRow): Promise<PutBack | undefined> {
  const { entity, current = {} } = row
  const [stored] = await findRecordImages(tables, entity, [current], { columns: 'all' })
  if (!stored) return undefined
  const { table, image } = stored
  if (table.triggers.length > 0 || table.columns.some(({ unreadable }) => unreadable)) return undefined
  const { affected, blindSpots } = await new Collector(context, tables).delete(new Map([[entity, [current]]]))
  if (affected.length + blindSpots.length > 0) return undefined
  for (const relation of entity.relations.filter(({ kind }) => kind === 'manyToMany'))
    if ((await countRelated(context, entity, relation, [current]))[0]) return undefined
  return (values) => {
    const replaced = columnNames(entity, table, Object.keys(values))
    const kept = Object.keys(image).filter((name) => !replaced.includes(name))
    return tables.insert(table, [{ image: cellsIn(image, kept), values }])
  }
}
