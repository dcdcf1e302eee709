import { getEntity } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { refusal, type Path } from '@/lib/model/wire/refusal'
import { missing } from '@/lib/records/read/keys'
import { keepOutOfLog } from '@/lib/storage/log'
import { fillDefaults } from './defaults'
import { Expander } from './expand'
import type { RestoredImage } from './images'
import { settleLinks } from './links'
import { settlePairs } from './pairs'
import { isWritten, type Plan, type PlanRow } from './plan'
import { linkRawKeys } from './raw-keys'

/** One record to create (no key), change or delete. */
export type Edit = {
  entity: Entity
  /** Goes before the path of each of its problems. */
  path?: Path
  /** What its author saw of the record, as a `Seen`. */
  seen?: unknown
  image?: RestoredImage
} & ({ key?: string; change: unknown } | { key: string; remove: true })

async function expand(plan: Plan, edits: Edit[]): Promise<void> {
  const { limits } = plan.context.inlay
  const expander = new Expander(plan, { ...limits, changeRows: plan.options.mostRows ?? limits.changeRows })
  expander.count(edits.length)
  edits.forEach((edit, at) => {
    const { key, path = [], seen, image } = edit
    const entity = getEntity(plan.context.model, edit.entity.name)
    const isRemoval = 'remove' in edit
    const reason = plan.obstacle(
      entity,
      isRemoval ? 'delete' : key === undefined ? 'create' : 'update',
      !!image,
    )
    if (reason) throw refusal(403, 'forbidden', reason, path)
    const start = (row: PlanRow | undefined): void => {
      if (!row) throw missing(entity, path)
      plan.roots[at] = { row: image ? Object.assign(row, { image, touched: true }) : row, isRemoval }
      if (seen !== undefined) plan.seenRows.push({ row, seen, path, isRemoval })
      if (isRemoval) row.deleted = true
      else expander.visit(row, edit.change, path, 1)
    }
    if (key === undefined) start(plan.add(entity, path))
    else expander.lookups.byKey({ entity, path, hold: true }, key, start)
  })
  await expander.finish()
}

/** Flattens the edits into the rows and links that they ask for. Stored rows are read, and locked. */
export async function buildPlan(plan: Plan, edits: Edit[]): Promise<void> {
  keepOutOfLog(() => plan.rows.flatMap(({ before, set }) => [before ?? {}, set].flatMap(Object.values)))
  await expand(plan, edits)
  if (plan.problems.some(({ code }) => code === 'malformed')) plan.throwIfRefused()
  for (const row of plan.rows) if (!row.before) fillDefaults(plan, row)
  await linkRawKeys(plan, plan.rows.filter(isWritten))
  for (const row of plan.rows) settleLinks(plan, row)
  await settlePairs(plan)
}
