import { own } from '@/lib/model/collections/own'
import type { RowChange, RowEvent, Settable } from '@/lib/model/config/events'
import { listenersIn } from '@/lib/model/config/listeners'
import { entityConfig } from '@/lib/model/config/lookup'
import { assignments, toWire } from '@/lib/model/config/settable'
import type { RowScope } from '@/lib/model/config/types'
import { belongsTos, findField, findRelation, targetOf } from '@/lib/model/entities/lookup'
import { pick, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import { sameValue } from '@/lib/model/values'
import { pointsAnywhere } from '@/lib/records/read/find'
import { runRule, saveScope } from './config-code'
import { knownValues } from './expected'
import { settleLinks } from './links'
import { Lookups } from './lookups'
import { pathTo } from './places'
import { actionOf, meaningOf, softActionOf, type Plan, type PlanRow } from './plan'
import { linkRawKeys } from './raw-keys'
import { checkGiven } from './values'

const names = {
  before: { create: 'beforeCreate', update: 'beforeUpdate', delete: 'beforeDelete' },
  after: { create: 'afterCreate', update: 'afterUpdate', delete: 'afterDelete' },
} as const

export function changeOf(row: PlanRow): RowChange {
  const action = meaningOf(row) ?? 'update'
  const soft = row.revived ? undefined : softActionOf(row)
  const old = row.revived ? undefined : row.before
  const values = { ...(row.deleted ? row.before : knownValues(row)) }
  const given = [...Object.keys(row.set), ...[...row.links.keys()].flatMap(({ fields }) => fields)]
  const changed = row.deleted ? [] : given.filter((name) => !old || values[name] !== old[name])
  return {
    entity: row.entity.name,
    action,
    values,
    ...(soft === 'delete' && { soft: true }),
    ...(soft === 'restore' && { restored: true }),
    old: old && { ...old },
    changed: pick(changed, values),
  }
}

const scopeOf = (row: PlanRow): RowScope => ({
  values: { ...knownValues(row) },
  parent: row.parent && scopeOf(row.parent.row),
})

/** Whether the config's own code might fill in a new row's fields. */
export function hasListeners({ context: { inlay } }: Plan, entity: Entity): boolean {
  return listenersIn([inlay.config.on, entityConfig(inlay.config, entity).on], 'beforeCreate').length > 0
}

/** Sets a value for config code, which may write what a user may not. */
export function setByRule(plan: Plan, row: PlanRow, name: string, given: Settable | undefined): void {
  const field = findField(row.entity, name)
  if (!field) throw new Error(`A rule in the config set "${name}", which is no field of ${row.entity.name}.`)
  if (row.restored?.includes(name)) return
  const result = checkGiven(field, toWire(field, given))
  if (!result.ok) return plan.refuse(pathTo(row, name), result.code, result.message)
  for (const holder of belongsTos(row.entity)) if (holder.fields.includes(name)) row.links.delete(holder)
  if (row.before && sameValue(field, result.value, own(row.before, name) ?? null))
    Reflect.deleteProperty(row.set, name)
  else row.set[name] = result.value
  row.ruled = [...(row.ruled ?? []), name]
}

function touchParent(plan: Plan, lookups: Lookups, row: PlanRow, name: string): void {
  const holder = findRelation(row.entity, name)
  if (holder?.kind !== 'belongsTo')
    throw new Error(`A listener touched "${name}", which is no to-one relation of ${row.entity.name}.`)
  const entity = targetOf(plan.context.model, holder)
  for (const values of [row.before, row.deleted ? undefined : knownValues(row)]) {
    if (!values || !pointsAnywhere(holder, values)) continue
    lookups.by(
      { entity, path: row.path, hold: true },
      holder.targetFields,
      tupleOf(holder.fields, values),
      (parent) => {
        if (!parent || parent.deleted || actionOf(parent)) return
        Object.assign(parent, { touched: true, implied: parent.implied || parent.path === row.path })
      },
    )
  }
}

/** Each listener gets the row as the one before it left it. A rejection ends that row's turn. */
async function fire(plan: Plan, row: PlanRow, moment: 'before' | 'after', lookups: Lookups): Promise<void> {
  const { context, run } = plan
  const action = meaningOf(row)
  const listeners = action
    ? listenersIn(context.inlay.listeners.get(row.entity.name) ?? [], names[moment][action])
    : []
  for (const listener of listeners) {
    const change = changeOf(row)
    const event: RowEvent = {
      ...saveScope(context, run.state),
      ...change,
      parent: row.parent && scopeOf(row.parent.row),
      touch: (name) => touchParent(plan, lookups, row, name),
    }
    const set = (first: string | Record<string, Settable>, value?: Settable): void => {
      if (moment === 'after' || row.deleted)
        throw new Error(
          'Only a beforeCreate or beforeUpdate listener can set values, or beforeDelete in a soft delete.',
        )
      for (const [name, given] of assignments(first, value)) setByRule(plan, row, name, given)
    }
    const outcome = await runRule(context, () => Reflect.apply(listener, undefined, [{ ...event, set }]))
    if ('result' in outcome) continue
    plan.refuse(pathTo(row, outcome.rejection.field), 'rejected', outcome.rejection.message)
    if (outcome.fatal) plan.throwIfRefused()
    return
  }
}

/** Gives every row its turn before anything is written, and then the rows that those turns touched. */
export async function fireBefore(plan: Plan): Promise<void> {
  // Listeners get sound rows or none.
  if (plan.problems.length > 0) return
  plan.hasFired = true
  const lookups = new Lookups(plan)
  const done = new Set<PlanRow>()
  for (
    let due = plan.rows.filter(actionOf);
    due.length > 0;
    due = plan.rows.filter((row) => actionOf(row) && !done.has(row))
  ) {
    for (const row of due) {
      done.add(row)
      await fire(plan, row, 'before', lookups)
    }
    await lookups.settle()
  }
  const relinked = plan.rows.filter((row) =>
    belongsTos(row.entity).some(({ fields }) => fields.some((name) => row.ruled?.includes(name))),
  )
  await linkRawKeys(plan, relinked)
  for (const row of relinked) settleLinks(plan, row)
}

export async function fireAfter(plan: Plan): Promise<void> {
  const lookups = new Lookups(plan)
  for (const row of plan.rows.filter(actionOf)) await fire(plan, row, 'after', lookups)
  plan.throwIfRefused()
}
