import { checkPasswords } from '../passwords/checks'
import { isWritten, type Plan } from '../plan/plan'
import { authoriseAfter, authoriseBefore, requestedActions, type RequestedAction } from './authorise'
import { checkPicks, judgedAfter, picksOf, type Picked } from './choices'
import { checkComputedValues } from './computed-values'
import { checkDeletedRows } from './deleted-rows'
import { checkRequired } from './required'
import { checkTallies, talliesOf, type Tally } from './row-counts'
import { stalePicks } from './stale-picks'
import { checkTrees } from './trees'
import { checkUnenforcedKeys } from './unenforced-keys'
import { checkDuplicates, uniqueMoves, type UniqueMoves } from './uniques'
import { validateFields, validateRecords } from './validators'

/** What the checks before a write leave for it, and for those that have to wait until it is done. */
export interface Checked {
  requested: RequestedAction[]
  moves: UniqueMoves[]
  latePicks: Picked[]
  tallies: Tally[]
}

/** Comes before any rule has added to the plan, so that the user answers only for their own edits. */
export async function authorise(plan: Plan): Promise<RequestedAction[]> {
  await checkComputedValues(plan)
  const requested = requestedActions(plan)
  await authoriseBefore(plan, requested)
  // Other problems could tell of rows that the user has no business with.
  plan.throwIfRefused('forbidden')
  checkDeletedRows(plan)
  return requested
}

/** The rules for new values, which do not bind what an undo puts back. Gives the picks that a filter governs. */
async function checkNewValues(plan: Plan): Promise<Picked[]> {
  if (plan.isRestore) return []
  for (const row of plan.rows.filter(isWritten)) checkRequired(plan, row)
  await checkPasswords(plan)
  await validateFields(plan)
  return [...picksOf(plan), ...(await stalePicks(plan))]
}

/** Refuses what can be refused without writing. */
export async function checkBefore(plan: Plan, requested: RequestedAction[]): Promise<Checked> {
  const picks = await checkNewValues(plan)
  const moves = uniqueMoves(plan)
  checkDuplicates(plan, moves)
  await checkUnenforcedKeys(plan, moves)
  await checkPicks(
    plan,
    picks.filter((pick) => !judgedAfter(pick)),
  )
  plan.throwIfRefused()
  return { requested, moves, latePicks: picks.filter(judgedAfter), tallies: await talliesOf(plan) }
}

/** Refuses what only the written rows can show. */
export async function checkAfter(plan: Plan, { requested, latePicks, tallies }: Checked): Promise<void> {
  await authoriseAfter(plan, requested)
  await checkTrees(plan)
  await checkPicks(plan, latePicks)
  await checkTallies(plan, tallies)
  await validateRecords(plan)
  plan.throwIfRefused()
}
