import { groupBy } from '@/lib/model/collections/grouping'
import { relationConfig } from '@/lib/model/config/lookup'
import { inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Relation } from '@/lib/model/entities/types'
import type { Path } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import { choiceFilters, passing } from '@/lib/records/read/allowed'
import type { PlacedRow } from '@/lib/records/read/scope'
import { knownValues } from '../plan/expected'
import { isWritten, type Plan, type PlanRow } from '../plan/plan'

/** `row` chooses `target` for its `relation`. */
export interface Picked {
  row: PlanRow
  relation: Relation
  target: PlanRow
  path: Path
  /** It was chosen earlier, and the filter has changed since. */
  stale?: boolean
}

/** Views of plan rows for choice filters. A row that is given a new owner has that one for its parent. */
export function placer(
  plan: Plan,
  valuesOf: (row: PlanRow) => Values,
  moved = true,
): (row: PlanRow, except?: Relation) => PlacedRow {
  const { model } = plan.context
  const known = new Map<PlanRow, PlacedRow>()
  const place = (row: PlanRow, except?: Relation): PlacedRow => {
    const cached = except ? undefined : known.get(row)
    if (cached) return cached
    const placed: PlacedRow = { entity: row.entity, values: valuesOf(row) }
    if (!except) known.set(row, placed)
    const owner = [...(moved ? row.links : [])].find(
      ([holder, { target }]) => target && holder !== except && inverseOf(model, holder)?.removal === 'delete',
    )
    const nested =
      row.parent?.via && row.parent.via !== except && inverseOf(model, row.parent.via)?.removal === 'delete'
    const linked =
      owner?.[1].target && (!nested || owner[0] === row.parent?.via)
        ? { row: owner[1].target, via: owner[0] }
        : row.parent
    if (linked) placed.parent = { row: place(linked.row), via: linked.via }
    return placed
  }
  return place
}

/** Every new link that a filter governs, from whichever end the change made it. */
export function picksOf(plan: Plan): Picked[] {
  const { model, inlay } = plan.context
  const links = plan.rows
    .filter(isWritten)
    .flatMap((row) =>
      [...row.links].flatMap(([relation, { target, path }]) =>
        target ? [{ row, relation, target, path }] : [],
      ),
    )
  const pairs = plan.pairs.flatMap(({ action, owner, ...rest }) =>
    action === 'add' && !owner.deleted ? [{ row: owner, ...rest }] : [],
  )
  const reversed = [...links, ...pairs].flatMap(({ row, relation, target, path }) => {
    const inverse = inverseOf(model, relation)
    // A parent's filter says which stored rows it may adopt, not what its new rows may hold.
    return inverse && (row.before || inverse.kind === 'manyToMany')
      ? [{ row: target, relation: inverse, target: row, path }]
      : []
  })
  return [...links, ...pairs, ...reversed].filter(
    ({ row, relation }) => relationConfig(inlay.config, row.entity, relation).choices?.where,
  )
}

/**
 * A pick is judged as its picker saw it, before the write, since the link itself may spoil a filter such as
 * "cars with no driver". One whose target this change creates or edits can only be judged afterwards.
 */
export const judgedAfter = ({ relation, target }: Picked): boolean =>
  !target.before || (isWritten(target) && (relation.kind === 'belongsTo' || relation.kind === 'manyToMany'))

export async function checkPicks(plan: Plan, picks: Picked[]): Promise<void> {
  const { context } = plan
  const place = placer(plan, knownValues)
  for (const [relation, group] of groupBy(picks, (pick) => pick.relation)) {
    const entity = group[0]?.row.entity
    if (!entity) continue
    const target = targetOf(context.model, relation)
    const filters = await choiceFilters(
      context,
      entity,
      relation,
      group.map(({ row }) => place(row, relation)),
    )
    const checks = group.map((pick, at) => ({
      row: pick.target.current ?? pick.target.before ?? {},
      where: filters[at] ?? {},
    }))
    const passed = await passing(context, target, target.key, checks)
    group.forEach(({ row, path, stale }, at) => {
      if (passed[at]) return
      const message = !stale
        ? `This ${lowerFirst(target.title)} is not one of the allowed choices${relation.kind === 'belongsTo' ? '' : ` for ${lowerFirst(relation.label)}`}.`
        : row.implied
          ? `The ${lowerFirst(relation.label)} of a stored ${lowerFirst(entity.title)} would no longer be an allowed choice. Change it too.`
          : `This ${lowerFirst(target.title)} is no longer an allowed choice, given the other changes.`
      plan.refuse(path, 'not_allowed', message)
    })
  }
}
