import { getRelation, holderOf, targetOf } from '@/lib/model/entities/lookup'
import { identity, tupleOf, type Tuple } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import { changes, expectedTuple, isStandIn } from './expected'
import { Lookups } from './lookups'
import { pairIdentity } from './pairs'
import { actionOf, endsSoftDeleted, type Plan, type PlanRow } from './plan'

interface Join {
  entity: Entity
  near: Relation
  far: Relation
  position?: string
}

function mirrorPairs(plan: Plan): void {
  const planned = new Set(plan.pairs.map((pair) => pairIdentity(plan, pair)))
  for (const pair of plan.pairs.filter(({ relation }) => relation.symmetric)) {
    const mirror = { ...pair, owner: pair.target, target: pair.owner }
    if (!planned.has(pairIdentity(plan, mirror))) plan.pairs.push(mirror)
  }
}

/** The extra columns that both directions share. */
function shared({ entity, near, far, position }: Join, values: Values): Values {
  const own = [...entity.uniques.flat(), ...near.fields, ...far.fields, position]
  return Object.fromEntries(Object.entries(values).filter(([name]) => !own.includes(name)))
}

function createMirror(plan: Plan, join: Join, row: PlanRow, lookups: Lookups): void {
  const { entity, near, far } = join
  const generated = entity.fields.filter((field) => field.generated).map(({ name }) => name)
  const copied = Object.entries({ ...row.before, ...row.set }).filter(([name]) => !generated.includes(name))
  const mirror = plan.add(entity, row.path, { implied: true, set: shared(join, Object.fromEntries(copied)) })
  for (const [holder, link] of row.links)
    if (holder !== near && holder !== far) mirror.links.set(holder, link)
  for (const [from, to] of [
    [near, far],
    [far, near],
  ] as const) {
    const point = (target: PlanRow | undefined): void =>
      void (target && mirror.links.set(to, { target, path: row.path }))
    const target = row.links.get(from)?.target
    const lookup = { entity: targetOf(plan.context.model, from), path: row.path, hold: false }
    if (target) point(target)
    else lookups.by(lookup, from.targetFields, expectedTuple(row, from.fields), point)
  }
}

async function mirrorRows(plan: Plan, join: Join): Promise<void> {
  const { entity, near, far } = join
  const forwards = [...near.fields, ...far.fields]
  const backwards = [...far.fields, ...near.fields]
  const rows = plan.rows.filter((row) => row.entity === entity && actionOf(row))
  const planned = new Set(
    rows.filter((row) => !row.deleted).map((row) => identity(expectedTuple(row, forwards))),
  )
  const lookups = new Lookups(plan)
  const withMirror = (row: PlanRow, tuple: Tuple, found: (mirror: PlanRow | undefined) => void): void => {
    if (tuple.some(isStandIn)) return found(undefined)
    lookups.by({ entity, path: row.path, hold: true }, forwards, tuple, (mirror) => {
      if (mirror && !actionOf(mirror)) mirror.implied = true
      found(mirror)
    })
  }
  for (const row of rows) {
    const repointed = changes(row, forwards)
    if (row.before && (row.deleted || repointed) && !planned.has(identity(tupleOf(forwards, row.before)))) {
      withMirror(row, tupleOf(backwards, row.before), (mirror) => mirror?.implied && (mirror.deleted = true))
    }
    if (row.deleted || planned.has(identity(expectedTuple(row, backwards)))) continue
    withMirror(row, expectedTuple(row, backwards), (mirror) => {
      // A new row's soft-deleted mirror is made anew, as the row itself is.
      if (mirror && (row.before || !endsSoftDeleted(mirror))) Object.assign(mirror.set, shared(join, row.set))
      else if (repointed) createMirror(plan, join, row, lookups)
    })
  }
  await lookups.settle()
}

/** Does to the other direction of a symmetric relation whatever the change does to one. */
export async function planMirrors(plan: Plan): Promise<void> {
  const { model } = plan.context
  mirrorPairs(plan)
  const touched = new Set(plan.rows.map(({ entity }) => entity.name))
  for (const relation of model.entities.flatMap(({ relations }) => relations)) {
    if (!relation.symmetric || !relation.far || !touched.delete(relation.target)) continue
    const entity = targetOf(model, relation)
    const { position } = relation
    await mirrorRows(plan, {
      entity,
      near: holderOf(model, relation),
      far: getRelation(entity, relation.far),
      position,
    })
  }
}
