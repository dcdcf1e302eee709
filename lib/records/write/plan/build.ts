import { getEntity } from '@/lib/model/entities/lookup'
import { deletesSoftly, isMarked } from '@/lib/model/entities/soft-delete'
import type { Entity } from '@/lib/model/entities/types'
import { refusal, type Path } from '@/lib/model/wire/refusal'
import { missing } from '@/lib/records/read/keys'
import { keepOutOfLog } from '@/lib/storage/log'
import { fillDefaults } from './defaults'
import { Expander } from './expand'
import type { RestoredImage } from './images'
import { settleLinks } from './links'
import { settlePairs } from './pairs'
import { isWritten, type Action, type Plan, type PlanRow } from './plan'
import { linkRawKeys } from './raw-keys'
import { refuseLive, requireMark, setMark } from './soft-deletes'

/** One record to create (no key), change, delete, or restore from a soft delete. */
export type Edit = {
  entity: Entity
  /** Goes before the path of each of its problems. */
  path?: Path
  /** What its author saw of the record, as a `Seen`. */
  seen?: unknown
  image?: RestoredImage
} & ({ key?: string; change: unknown } | { key: string; remove: true } | { key: string; restore: true })

/** The right that an edit takes. Whoever may delete softly may take that back. */
function rightFor({ options, isRestore }: Plan, entity: Entity, edit: Edit): Action | undefined {
  if ('change' in edit) {
    if (edit.key === undefined) return 'create'
    // What an undo does to such a row shows only once the row is read.
    return isRestore && deletesSoftly(entity) ? undefined : 'update'
  }
  const setsMark = 'restore' in edit || options.mode === 'soft'
  if (setsMark) requireMark(entity, edit.path)
  return setsMark && !deletesSoftly(entity) ? 'update' : 'delete'
}

async function expand(plan: Plan, edits: Edit[]): Promise<void> {
  const { limits } = plan.context.inlay
  const expander = new Expander(plan, { ...limits, changeRows: plan.options.mostRows ?? limits.changeRows })
  expander.count(edits.length)
  edits.forEach((edit, at) => {
    const { key, path = [], seen, image } = edit
    const entity = getEntity(plan.context.model, edit.entity.name)
    const right = rightFor(plan, entity, edit)
    const isRemoval = 'remove' in edit && right === 'delete'
    const reason = right && plan.obstacle(entity, right, !!image)
    if (reason) throw refusal(403, 'forbidden', reason, path)
    const start = (row: PlanRow | undefined): void => {
      if (!row) throw missing(entity, path)
      plan.roots[at] = { row: image ? Object.assign(row, { image, touched: true }) : row, isRemoval }
      if (seen !== undefined) plan.seenRows.push({ row, seen, path, isRemoval: 'remove' in edit })
      if (isRemoval) row.deleted = true
      else if ('change' in edit) expander.visit(row, edit.change, path, 1)
      else if ('remove' in edit || isMarked(entity, row.before)) setMark(plan, row, 'remove' in edit)
      else refuseLive(plan, row, 'Someone may have restored it.')
    }
    if (key === undefined) start(plan.add(entity, path))
    else expander.lookups.byKey({ entity, path, hold: true }, key, start)
  })
  await expander.finish()
}

/** Flattens the edits into the rows and links that they ask for. Stored rows are read, and locked. */
export async function buildPlan(plan: Plan, edits: Edit[]): Promise<void> {
  keepOutOfLog(() =>
    plan.rows.flatMap(({ before = {}, set, typed = {} }) => [before, set, typed].flatMap(Object.values)),
  )
  await expand(plan, edits)
  if (plan.problems.some(({ code }) => code === 'malformed')) plan.throwIfRefused()
  for (const row of plan.rows) if (!row.before) fillDefaults(plan, row)
  await linkRawKeys(plan, plan.rows.filter(isWritten))
  for (const row of plan.rows) settleLinks(plan, row)
  await settlePairs(plan)
}
