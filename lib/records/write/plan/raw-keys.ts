import { own } from '@/lib/model/collections/own'
import { belongsTos, targetOf } from '@/lib/model/entities/lookup'
import { identity, isComplete, looseIdentity, type Tuple } from '@/lib/model/entities/tuples'
import type { Relation } from '@/lib/model/entities/types'
import { rowsLinkable } from '@/lib/records/access/rights'
import { pointsAnywhere } from '@/lib/records/read/find'
import { missingMessage } from '@/lib/records/read/keys'
import { changes, expected, expectedTuple, isStandIn } from './expected'
import { isImposed } from './links'
import { Lookups } from './lookups'
import { isWritten, type Plan, type PlanRow } from './plan'

/** Finds a target among the rows whose referenced columns this change creates or alters. */
function plannedTargets(
  plan: Plan,
  same: typeof identity,
): (holder: Relation, tuple: Tuple) => PlanRow | undefined {
  const indexes = new Map<Relation, Map<string, PlanRow>>()
  return (holder, tuple) => {
    let index = indexes.get(holder)
    if (!index) {
      const rows = plan.rows.filter(
        (row) => row.entity.name === holder.target && isWritten(row) && changes(row, holder.targetFields),
      )
      index = new Map(rows.map((row) => [same(expectedTuple(row, holder.targetFields)), row]))
      indexes.set(holder, index)
    }
    return index.get(same(tuple))
  }
}

/** A foreign key given as a value counts as a link, and is checked like one. */
export async function linkRawKeys(plan: Plan, rows: PlanRow[]): Promise<void> {
  const lookups = new Lookups(plan)
  const planned = plannedTargets(plan, identity)
  // A stored foreign key may be spelt otherwise than its target.
  const plannedAlike = plannedTargets(plan, looseIdentity)
  for (const row of rows) {
    for (const holder of belongsTos(row.entity)) {
      const columns = [...holder.fields, ...Object.keys(holder.constants ?? {})]
      const given = columns.filter((name) => own(row.set, name) !== undefined)
      if (given.length === 0 || row.links.has(holder)) continue
      if (Object.entries(holder.constants ?? {}).some(([name, value]) => expected(row, name) !== value))
        continue
      const path = [
        ...row.path,
        'values',
        holder.fields.findLast((name) => given.includes(name)) ?? given.join(),
      ]
      const tuple = expectedTuple(row, holder.fields)
      const entity = targetOf(plan.context.model, holder)
      const link = (found: PlanRow | undefined): void => {
        const target = found ?? (plan.isRestore ? plannedAlike(holder, tuple) : undefined)
        if (target) row.links.set(holder, { target, path })
        // What a stored row referred to is for the database to find, or to do without.
        else if (!row.image || rowsLinkable(plan.viewer.rights, entity))
          plan.refuse(path, 'not_found', holder.withheld ? 'No record has this key.' : missingMessage(entity))
      }
      const target = planned(holder, tuple)
      if (!isComplete(tuple)) {
        if (row.before && pointsAnywhere(holder, row.before)) row.links.set(holder, { target: null, path })
      } else if (target || tuple.some(isStandIn)) link(target)
      else
        lookups.by(
          { entity, path, hold: false, named: !isImposed(row, holder) },
          holder.targetFields,
          tuple,
          link,
        )
    }
  }
  await lookups.settle()
}
