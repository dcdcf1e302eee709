import type { Entity } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import { refusal } from '@/lib/model/wire/refusal'
import { findRecordImages } from '@/lib/records/read/record-images'
import { sharedKey } from '../plan/places'
import { storedId, type Plan, type PlanRow } from '../plan/plan'
import { TryAgain } from '../plan/retry-state'

/**
 * Deletes rows, and sees to it that they and no others are gone. A trigger may mark a row as deleted instead. The
 * save then starts again, since nothing may go with a row that stays.
 */
export async function deleteRows(
  plan: Plan,
  entity: Entity,
  rows: PlanRow[],
  filters: Where[],
): Promise<void> {
  const { tables, context } = plan
  const { retry } = plan.run
  const records = rows.map(({ current }) => current ?? {})
  const images = async (): Promise<(string | undefined)[]> =>
    (await findRecordImages(tables, entity, records, { columns: 'all' })).map(
      (row) => row && JSON.stringify(row.image),
    )
  const { triggers, forbids } = await tables.tableOf(entity.name)
  // A cascade needs no right to the table that it reaches.
  if (forbids?.update && rows.every(({ cascades }) => cascades)) return
  const isWatched = triggers.some(({ event }) => event === 'delete')
  const before = isWatched ? await images() : []
  let count = 0
  for (const where of filters) count += await context.session.deleteMany(entity.name, where)
  const expected = rows.reduce((sum, { copies = 1 }) => sum + copies, 0)
  if (count > expected) throw refusal(409, 'ambiguous', sharedKey(entity), rows[0]?.path)
  if (count === expected && !isWatched) return

  const after = await images()
  const known = retry.kept.size
  rows.forEach((row, at) => {
    if (row.stays && after[at] === undefined)
      throw refusal(
        409,
        'conflict',
        'A trigger kept this row at first, and then did not. Try again.',
        row.path,
      )
    if (row.stays || after[at] === undefined) return
    if (!isWatched || after[at] === before[at])
      throw refusal(409, 'blocked', 'The database kept this row, though it was asked to delete it.', row.path)
    retry.kept.add(storedId(entity, row.before ?? {}))
  })
  if (retry.kept.size > known) throw new TryAgain()
}
