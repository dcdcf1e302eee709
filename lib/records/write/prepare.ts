import { claimFiles } from '@/lib/features/files/claims'
import { getEntity } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { refusal, type Path } from '@/lib/model/wire/refusal'
import type { Cascade } from '@/lib/records/cascade/types'
import { missing } from '@/lib/records/read/keys'
import type { Ticket } from '@/lib/storage/files/folder'
import { keepOutOfLog } from '@/lib/storage/log'
import { authoriseBefore, deedsOf, type Deed } from './checks/authorise'
import { checkPicks, judgedAfter, picksOf, type Picked } from './checks/choices'
import { checkEchoes } from './checks/computed-values'
import { checkRequired } from './checks/required'
import { talliesOf, type Tally } from './checks/row-counts'
import { stalePicks } from './checks/stale-picks'
import { checkUnenforcedKeys } from './checks/unenforced-keys'
import { checkDuplicates, uniqueMoves, type UniqueMoves } from './checks/uniques'
import { validateFields } from './checks/validators'
import type { RestoredImage } from './execute/restoration'
import { fillDefaults } from './plan/defaults'
import { planDeletes } from './plan/deletes'
import { Expander } from './plan/expand'
import { planKeyChanges } from './plan/key-changes'
import { settleLinks } from './plan/links'
import { fireBefore, hasListeners } from './plan/listeners'
import { planMirrors } from './plan/mirrors'
import { settlePairs } from './plan/pairs'
import { isWritten, type Plan, type PlanRow } from './plan/plan'
import { planPositions } from './plan/positions'
import { linkRawKeys } from './plan/raw-keys'
import { checkUnseenEdits } from './plan/unseen-edits'
import { raiseVersions } from './plan/versions'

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
