import { planDeletes } from './deletes'
import { planKeyChanges } from './key-changes'
import { fireBefore } from './listeners'
import { planMirrors } from './mirrors'
import type { Plan } from './plan'
import { planPositions } from './positions'
import { planRevivals } from './revivals'
import { planSoftDeletes } from './soft-deletes'
import { checkUnseenEdits } from './unseen-edits'
import { raiseVersions } from './versions'

/** Adds all that follows from the edits: by the config, by the database's foreign keys, and by `before` listeners. */
export async function completePlan(plan: Plan): Promise<void> {
  await planMirrors(plan)
  planSoftDeletes(plan)
  await planDeletes(plan)
  await checkUnseenEdits(plan)
  await planPositions(plan)
  await fireBefore(plan)
  await planRevivals(plan)
  raiseVersions(plan)
  await planKeyChanges(plan)
}
