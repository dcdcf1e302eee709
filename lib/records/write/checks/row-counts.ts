import { groupBy } from '@/lib/model/collections/grouping'
import { belongsTos, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { isSoftDeleted } from '@/lib/model/entities/soft-delete'
import { tupleOf } from '@/lib/model/entities/tuples'
import type { Relation } from '@/lib/model/entities/types'
import type { Path } from '@/lib/model/wire/refusal'
import { countRelated } from '@/lib/records/read/count'
import { pointsAnywhere } from '@/lib/records/read/find'
import { Lookups } from '../plan/lookups'
import { pathTo } from '../plan/places'
import { actionOf, endsSoftDeleted, isWritten, softActionOf, type Plan, type PlanRow } from '../plan/plan'
import { appliesTo, switched } from './required'

/** A relation of one record whose number of rows has to be checked. */
export interface Tally {
  owner: PlanRow
  relation: Relation
  path: Path
  gained: boolean
  lost: boolean
}

const isBounded = (relation: Relation | undefined): relation is Relation =>
  !!relation &&
  relation.kind !== 'belongsTo' &&
  !!(relation.min || relation.max !== undefined || relation.required || relation.when)

/**
 * Finds the bounded relations that gain or lose rows, from whichever end the change came. Their records are
 * locked, so that two saves cannot each take one of the last two rows.
 */
export async function talliesOf(plan: Plan): Promise<Tally[]> {
  const { model } = plan.context
  const lookups = new Lookups(plan)
  const tallies = new Map<string, Tally>()
  const note = (owner: PlanRow, relation: Relation, path: Path, what: Partial<Tally>): void => {
    const id = `${owner.id}.${relation.name}`
    tallies.set(id, { owner, relation, path, gained: false, lost: false, ...tallies.get(id), ...what })
  }
  const hold = (owner: PlanRow, relation: Relation, path: Path, what: Partial<Tally>): void => {
    const { entity, before, held } = owner
    if (before && !held)
      lookups.by({ entity, path, hold: true }, entity.key, tupleOf(entity.key, before), () =>
        note(owner, relation, path, what),
      )
    else note(owner, relation, pathTo(owner, relation.name), what)
  }
  for (const row of plan.rows.filter(actionOf)) {
    for (const relation of isWritten(row) ? row.entity.relations.filter(isBounded) : []) {
      if (switched(row, relation)) hold(row, relation, row.path, { gained: true, lost: true })
    }
    for (const holder of belongsTos(row.entity)) {
      const relation = inverseOf(model, holder)
      const link = row.links.get(holder)
      const soft = row.revived ? undefined : softActionOf(row)
      const wasCounted = !row.revived && !isSoftDeleted(row.entity, row.before)
      if (!isBounded(relation) || (!link && !row.deleted && !soft)) continue
      if (link?.target && !row.deleted) hold(link.target, relation, link.path, { gained: true })
      if (!row.before || !pointsAnywhere(holder, row.before) || !(wasCounted || (soft && !link))) continue
      const path = link?.path ?? row.path
      lookups.by(
        { entity: targetOf(model, holder), path, hold: true },
        holder.targetFields,
        tupleOf(holder.fields, row.before),
        (owner) => {
          if (owner)
            note(owner, relation, owner === row.parent?.row ? pathTo(owner, relation.name) : path, {
              [wasCounted ? 'lost' : 'gained']: true,
            })
        },
      )
    }
  }
  for (const { action, owner, relation, target, path } of plan.pairs) {
    const what = action === 'add' ? { gained: true } : { lost: true }
    const inverse = inverseOf(model, relation)
    if (isBounded(relation)) hold(owner, relation, path, what)
    if (isBounded(inverse)) hold(target, inverse, path, what)
  }
  await lookups.settle()
  return [...tallies.values()].filter(({ owner }) => !owner.deleted && !endsSoftDeleted(owner))
}

/** Runs after the write. A record that was already out of bounds is refused only what would make it worse. */
export async function checkTallies(plan: Plan, tallies: Tally[]): Promise<void> {
  for (const [relation, group] of groupBy(tallies, (tally) => tally.relation)) {
    const entity = group[0]?.owner.entity
    if (!entity) continue
    const counts = await countRelated(
      plan.live,
      entity,
      relation,
      group.map(({ owner }) => owner.current ?? {}),
    )
    const { min = relation.required ? 1 : 0, max = Infinity, label } = relation
    const rows = (count: number): string => `${count} ${count === 1 ? 'row' : 'rows'}`
    const record = lowerFirst(entity.title)
    group.forEach(({ owner, path, gained, lost }, at) => {
      const count = counts[at] ?? 0
      if (!appliesTo(owner, relation)) {
        if (gained && count > 0)
          plan.refuse(
            path,
            'not_applicable',
            `${label} does not apply to this kind of ${record}. Remove it, or keep the kind.`,
          )
      } else if (lost && count < min) {
        plan.refuse(
          path,
          'min',
          relation.kind === 'hasOne'
            ? `${label} is required.`
            : `Each ${record} needs at least ${rows(min)} in ${label}.`,
        )
      } else if (gained && count > max)
        plan.refuse(path, 'max', `Each ${record} can have at most ${rows(max)} in ${label}.`)
    })
  }
}
