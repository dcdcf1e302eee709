import { listenersIn } from '@/lib/model/config/listeners'
import type { Entity } from '@/lib/model/entities/types'
import { withoutRollback } from '@/lib/model/inference/entity'
import { refusal } from '@/lib/model/wire/refusal'
import { rowsGranted } from '@/lib/records/access/rights'
import { triggersOn } from '@/lib/storage/catalogue/triggers'
import { actionOf, meaningOf, type Plan, type PlanRow } from '../plan/plan'
import type { Checked } from '.'
import { isWatched } from './validators'

/** For bulk work and imports, which may write before they have a plan. */
export function requireRollback({ noRollback }: Entity): void {
  if (noRollback) throw refusal(409, 'no_rollback', noRollback)
}

/** Whether anything could still turn the save down once the row is written. */
function isJudgedAfter(plan: Plan, { latePicks, tallies }: Checked, row: PlanRow): boolean {
  const { context, viewer } = plan
  const { entity } = row
  const action = meaningOf(row) ?? 'update'
  const after = ({ create: 'afterCreate', update: 'afterUpdate', delete: 'afterDelete' } as const)[action]
  const listeners = context.inlay.listeners.get(entity.name) ?? []
  return (
    latePicks.length + tallies.length > 0 ||
    listenersIn(listeners, after).length + listenersIn(listeners, 'beforeCommit').length > 0 ||
    isWatched(context, entity) ||
    [...row.links.keys()].some(({ name }) => name === entity.tree) ||
    (!row.deleted &&
      !!(rowsGranted(viewer.rights, entity, action) ?? rowsGranted(viewer.rights, entity, 'read')))
  )
}

async function refuseLastingTriggers({ tables }: Plan, rows: PlanRow[]): Promise<void> {
  for (const row of new Map(
    rows.map((other) => [`${actionOf(other)} ${other.entity.name}`, other]),
  ).values()) {
    const event = row.deleted ? 'delete' : row.before ? 'update' : 'insert'
    const trigger = triggersOn(await tables.tableOf(row.entity.name), event).find(
      (other) => other.outlastsRollback,
    )
    if (!trigger) continue
    const cause = `The trigger “${trigger.name}” uses “${trigger.outlastsRollback}”, which cannot roll back`
    throw refusal(409, 'no_rollback', `${cause}, so this cannot be imported or tried out.`)
  }
}

/**
 * A table such as MyISAM's takes one statement that nothing can follow, and no more. Gives whether the plan
 * writes to such a table.
 */
export async function checkRollback(plan: Plan, checked: Checked): Promise<boolean> {
  if (plan.context.inlay.schema.provider !== 'mysql') return false
  const rows = plan.rows.filter(actionOf)
  const { affected } = plan.cascade
  const tables = affected.map(({ table }) => table)
  for (const name of new Set(rows.map(({ entity }) => entity.name)))
    tables.push(await plan.tables.tableOf(name))
  if (plan.run.isTentative) await refuseLastingTriggers(plan, rows)
  const table = tables.find(({ engineWithoutRollback }) => engineWithoutRollback)
  if (!table?.engineWithoutRollback) return false
  const reason = withoutRollback(table.name, table.engineWithoutRollback)
  const [row] = rows
  if (!row || !plan.run.isPlain || plan.batch > 0 || rows.length + plan.pairs.length + affected.length > 1)
    throw refusal(409, 'no_rollback', reason)
  if (isJudgedAfter(plan, checked, row))
    throw refusal(
      409,
      'no_rollback',
      `${reason} Nor can the config’s rules on this change be kept without it.`,
    )
  return true
}
