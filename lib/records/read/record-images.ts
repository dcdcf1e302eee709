import { indexBy, matching, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { StoredRow } from '@/lib/storage/images/image'
import type { ImageQuery } from '@/lib/storage/images/select'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import { union } from './find'

/** For each record, the row that has its key now. */
export async function findRecordImages(
  tables: StoredRows,
  entity: Entity,
  records: Values[],
  query: ImageQuery = {},
): Promise<(StoredRow | undefined)[]> {
  const keys = records.map((values) => tupleOf(entity.key, values))
  const select = union(entity.key, query.select ?? [])
  const found: StoredRow[][] = []
  for (const where of matching(entity, entity.key, keys))
    found.push(await tables.find(entity.name, where, { ...query, select }))
  const rowsWith = indexBy(found.flat(), ({ values }) => tupleOf(entity.key, values), keys)
  return keys.map((key) => rowsWith(key)[0])
}
