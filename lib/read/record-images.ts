import type { StoredRow } from '@/lib/db/images/image'
import type { ImageQuery } from '@/lib/db/images/select'
import type { StoredRows } from '@/lib/db/images/stored-rows'
import type { Entity } from '@/lib/model/types'
import type { Values } from '@/lib/wire/values'
import { union } from './find'
import { indexBy, matching, tupleOf } from './tuples'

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
