import { planPositions } from '@/lib/behaviours/position'
import { planMirrors } from '@/lib/behaviours/symmetric'
import { claimFiles } from '@/lib/files/claims'
import type { Ticket } from '@/lib/files/folder'
import { keepOutOfLog } from '@/lib/log'
import { getEntity } from '@/lib/model/lookup'
import type { Entity } from '@/lib/model/types'
import type { Cascade } from '@/lib/read/cascade/types'
import { missing } from '@/lib/read/keys'
import { refusal, type Path } from '@/lib/wire/refusal'
import { authoriseBefore, deedsOf, type Deed } from './authorise'
import { checkRequired } from './checks'
import { checkPicks, judgedAfter, picksOf, type Picked } from './choice-checks'
import { talliesOf, type Tally } from './count-checks'
import { fillDefaults } from './defaults'
import { planDeletes } from './deletes'
import { checkEchoes } from './echoes'
import { fireBefore, hasListeners } from './events'
import { Expander } from './expand'
import { planKeyChanges } from './key-changes'
import { settleLinks } from './links'
import { settlePairs } from './pairs'
import { isWritten, type Plan, type PlanRow } from './plan'
import { linkRawKeys } from './raw-keys'
import type { RestoredImage } from './restoration'
import { stalePicks } from './stale-picks'
import { checkUnenforcedKeys } from './unenforced-keys'
import { checkDuplicates, uniqueMoves, type UniqueMoves } from './uniques'
import { checkUnseenEdits } from './unseen-edits'
import { validateFields } from './validators'
import { raiseVersions } from './versions'

/** One record to create (no key), change or delete. */
export type Edit = {
  entity: Entity
  /** Goes before the path of each of its problems. */
  path?: Path
  /** What its author saw of the record, as a `Seen`. */
  seen?: unknown
  image?: RestoredImage
} & ({ key?: string; change: unknown } | { key: string; remove: true })

/** A checked plan, and the checks that have to wait until it is written. */
export interface Prepared {
  roots: PlanRow[]
  cascade: Cascade
  moves: UniqueMoves[]
  deeds: Deed[]
  latePicks: Picked[]
  tallies: Tally[]
  uploads: Ticket[]
}

async function expand(plan: Plan, edits: Edit[]): Promise<PlanRow[]> {
  const { limits } = plan.context.inlay
  const expander = new Expander(plan, { ...limits, changeRows: plan.options.mostRows ?? limits.changeRows })
  expander.count(edits.length)
  const roots: PlanRow[] = []
  edits.forEach((edit, at) => {
    const { key, path = [], seen, image } = edit
    const entity = getEntity(plan.context.model, edit.entity.name)
    const reason = plan.obstacle(
      entity,
      'remove' in edit ? 'delete' : key === undefined ? 'create' : 'update',
      !!image,
    )
    if (reason) throw refusal(403, 'forbidden', reason, path)
    const start = (row: PlanRow | undefined): void => {
      if (!row) throw missing(entity, path)
      roots[at] = image ? Object.assign(row, { image, touched: true }) : row
      if (seen !== undefined) plan.seenRows.push({ row, seen, path, isRemoval: 'remove' in edit })
      if ('remove' in edit) row.deleted = true
      else expander.visit(row, edit.change, path, 1)
    }
    if (key === undefined) start(plan.add(entity, path))
    else expander.lookups.byKey({ entity, path, hold: true }, key, start)
  })
  await expander.finish()
  return roots
}

/** Works out everything that the edits would write, and refuses what can be refused without writing. */
export async function prepare(plan: Plan, edits: Edit[]): Promise<Prepared> {
  const { children, trust } = plan.options
  keepOutOfLog(() => plan.rows.flatMap(({ before, set }) => [before ?? {}, set].flatMap(Object.values)))
  const roots = await expand(plan, edits)
  if (plan.problems.some(({ code }) => code === 'malformed')) plan.throwIfRefused()
  for (const row of plan.rows) if (!row.before) fillDefaults(plan, row)
  await linkRawKeys(plan, plan.rows.filter(isWritten))
  for (const row of plan.rows) settleLinks(plan, row)
  await settlePairs(plan)
  await checkEchoes(plan)
  const deeds = trust === 'config' ? [] : deedsOf(plan, roots)
  await authoriseBefore(plan, deeds)
  // Other problems could tell of rows that the user has no business with.
  plan.throwIfRefused('forbidden')
  const uploads = await claimFiles(plan)

  await planMirrors(plan)
  // Removing an inline row removes what is shown inside it. Deleting a whole record asks first.
  const wholeRecords = edits.some((edit) => 'remove' in edit)
  const cascade = await planDeletes(plan, ({ owned }) => !!(wholeRecords ? children : owned))
  const lost = roots.find((row, at) => row.deleted && !('remove' in (edits[at] ?? {})))
  if (lost) plan.refuse(lost.path, 'contradiction', 'This change would delete the very record that it saves.')
  await checkUnseenEdits(plan)
  if (trust !== 'restore') await planPositions(plan)
  // Listeners get sound rows or none. Without their turn, a field that they would fill is not yet missing.
  const sound = plan.problems.length === 0
  if (sound) await fireBefore(plan)
  raiseVersions(plan)

  for (const row of trust === 'restore' ? [] : plan.rows.filter(isWritten)) {
    if (sound || row.before || !hasListeners(plan, row.entity)) checkRequired(plan, row, sound)
  }
  if (trust !== 'restore') await validateFields(plan)
  const moves = uniqueMoves(plan)
  checkDuplicates(plan, moves)
  await checkUnenforcedKeys(plan, moves)
  await planKeyChanges(plan, cascade)
  const picks = trust === 'restore' ? [] : [...picksOf(plan), ...(await stalePicks(plan))]
  await checkPicks(
    plan,
    picks.filter((pick) => !judgedAfter(pick)),
  )
  plan.throwIfRefused()
  return {
    roots,
    cascade,
    moves,
    deeds,
    latePicks: picks.filter(judgedAfter),
    tallies: await talliesOf(plan),
    uploads,
  }
}
