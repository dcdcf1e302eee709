import { groupBy } from '@/lib/model/collections/grouping'
import { holderOf, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import { choiceFilters, filterText } from '@/lib/records/read/allowed'
import { follow, plainColumns } from '@/lib/records/read/find'
import { findRelated } from '@/lib/records/read/related'
import { knownValues } from '../plan/expected'
import { pathTo } from '../plan/places'
import { endsSoftDeleted, meaningOf, type Plan, type PlanRow } from '../plan/plan'
import { placer, type Picked } from './choices'

const isDependent = ({ dependent, kind }: Relation): boolean =>
  !!dependent && (kind === 'belongsTo' || kind === 'manyToMany')
const inline = (entity: Entity): Relation[] => entity.relations.filter(({ removal }) => removal === 'delete')

function hasDependents(model: Model, entity: Entity, seen = new Set<Entity>()): boolean {
  if (seen.has(entity)) return false
  seen.add(entity)
  return (
    entity.relations.some(isDependent) ||
    inline(entity).some((relation) => hasDependents(model, targetOf(model, relation), seen))
  )
}

/** The edited rows, and the stored rows below them whose filters can see their values. */
async function rowsInReach(plan: Plan): Promise<PlanRow[]> {
  const context = plan.live
  const { model } = context
  const reached = new Set(plan.rows.filter((row) => meaningOf(row) === 'update'))
  for (let level = [...reached]; level.length > 0;) {
    const next: PlanRow[] = []
    for (const [entity, owners] of groupBy(level, (row) => row.entity)) {
      for (const relation of inline(entity).filter(({ owned }) => owned)) {
        const target = targetOf(model, relation)
        if (!hasDependents(model, target)) continue
        const groups = await findRelated(
          context,
          entity,
          relation,
          owners.map(({ before }) => before ?? {}),
          plainColumns(target),
        )
        owners.forEach((owner, at) => {
          for (const values of groups[at] ?? []) {
            const known = plan.find(target, values)
            const row =
              known ??
              Object.assign(plan.stored(target, values, pathTo(owner, relation.name)), { implied: true })
            if (row.deleted || endsSoftDeleted(row) || reached.has(row)) continue
            row.parent ??= { row: owner, via: holderOf(model, relation) }
            reached.add(row)
            next.push(row)
          }
        })
      }
    }
    level = next
  }
  return [...reached]
}

/** Links that the change leaves alone, but whose filter it alters: a city, when the country changes. */
export async function stalePicks(plan: Plan): Promise<Picked[]> {
  const context = plan.live
  const now = placer(plan, knownValues)
  const was = placer(plan, (row) => row.before ?? {}, false)
  const removed = new Set(
    plan.pairs
      .filter(({ action }) => action === 'remove')
      .map(({ owner, target }) => `${owner.id},${target.id}`),
  )
  const picks: Picked[] = []
  for (const [entity, rows] of groupBy(await rowsInReach(plan), (row) => row.entity)) {
    for (const relation of entity.relations.filter(isDependent)) {
      const untouched = rows.filter((row) => !row.links.has(relation))
      const after = await choiceFilters(
        context,
        entity,
        relation,
        untouched.map((row) => now(row, relation)),
      )
      const before = await choiceFilters(
        context,
        entity,
        relation,
        untouched.map((row) => was(row, relation)),
      )
      const affected = untouched.filter(
        (_, at) => filterText(after[at] ?? {}) !== filterText(before[at] ?? {}),
      )
      const target = targetOf(context.model, relation)
      const stored = affected.map((row) => row.before ?? {})
      const chosen =
        relation.kind === 'belongsTo'
          ? (await follow(context, relation, stored, plainColumns(target))).map((values) =>
              values ? [values] : [],
            )
          : await findRelated(context, entity, relation, stored, plainColumns(target))
      affected.forEach((row, at) => {
        const path = pathTo(row, relation.name)
        for (const values of chosen[at] ?? []) {
          const other = plan.stored(target, values, path)
          if (!other.deleted && !removed.has(`${row.id},${other.id}`))
            picks.push({ row, relation, target: other, path, stale: true })
        }
      })
    }
  }
  return picks
}
