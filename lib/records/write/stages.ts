import { authorise, checkAfter, checkBefore, type Checked } from './checks'
import { execute } from './execute'
import { hashPasswords } from './passwords/hashing'
import { buildPlan, type Edit } from './plan/build'
import { completePlan } from './plan/complete'
import { fireAfter } from './plan/listeners'
import type { Plan } from './plan/plan'
import type { SaveHooks } from './plan/save-plugin'

/** The stages that write nothing. A preview ends with them. */
export async function prepare(plan: Plan, edits: Edit[], hooks: SaveHooks): Promise<Checked> {
  await buildPlan(plan, edits)
  const requested = await authorise(plan)
  await hooks.authorised?.(plan)
  await completePlan(plan)
  return checkBefore(plan, requested)
}

/** Every stage that a batch of edits goes through. */
export async function write(plan: Plan, edits: Edit[], hooks: SaveHooks): Promise<void> {
  const checked = await prepare(plan, edits, hooks)
  await hashPasswords(plan)
  await execute(plan, checked, hooks)
  await checkAfter(plan, checked)
  await fireAfter(plan)
  await hooks.written?.(plan)
}
