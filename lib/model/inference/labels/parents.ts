import { spokenName } from '@/lib/model/entities/field-names'
import { belongsTos, isToMany, targetOf } from '@/lib/model/entities/lookup'
import { namedAfter } from '@/lib/model/entities/names'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import { within } from '../joins'
import { identifying } from './own-words'
import { called } from './templates'

/** Who handled a row says less of it than whom it is about. */
const handler = /\b(by|by user|staff|employee|creator|inviter|publisher|approver|agent|rep)$/
/** So many kinds of row belong to a tenant that its name tells none of them apart. */
const tenantChildren = 8

export const isHandler = (relation: Relation): boolean =>
  handler.test(spokenName(relation)) || handler.test(relation.label.toLowerCase())

export function isTenant(entity: Entity): boolean {
  const children = entity.relations.filter(({ kind }) => kind === 'hasMany')
  const isPerson = called(entity.fields, 'email', 'username', 'firstname').length > 0
  return children.length >= tenantChildren && !isPerson && called(entity.fields, 'name', 'title').length > 0
}

/** Whether each row of `from` has one of `to`, by a few required steps. */
export function leadsTo(model: Model, from: Entity, to: Entity, steps = 3): boolean {
  if (from === to) return true
  return (
    steps > 0 &&
    belongsTos(from).some(
      (holder) => holder.required && leadsTo(model, targetOf(model, holder), to, steps - 1),
    )
  )
}

export const isOneToOne = (entity: Entity, relation: Relation): boolean =>
  relation.kind === 'hasOne' || entity.uniques.some((names) => within(names, relation.fields))

/** The to-one relations that could name a row, best first. `isNamed` says whether a target has a name of its own. */
export function parentsOf(model: Model, entity: Entity, isNamed: (target: Entity) => boolean): Relation[] {
  const holders = belongsTos(entity).filter(
    (holder) =>
      !holder.hidden &&
      !holder.constants &&
      holder.target !== entity.name &&
      (holder.required || !isHandler(holder)),
  )
  const score = (relation: Relation): number => {
    const target = targetOf(model, relation)
    const isAbove = holders.some((other) => {
      const nearer = targetOf(model, other)
      return other.required && nearer !== target && isNamed(nearer) && leadsTo(model, nearer, target)
    })
    return (
      (isOneToOne(entity, relation) ? 4 : identifying(entity, [relation]) ? 2 : 0) +
      (isHandler(relation) ? -12 : 0) +
      (namedAfter(entity.name, target.name) && !isTenant(target) ? 6 : 0) +
      (isTenant(target) ? -3 : 0) +
      (isNamed(target) ? 2 : 0) +
      (isAbove ? -1 : 0)
    )
  }
  // Settings that their owner points at have no other parent.
  const owners = entity.relations.filter(
    (relation) =>
      relation.kind === 'hasOne' &&
      !relation.hidden &&
      relation.target !== entity.name &&
      !entity.relations.some(isToMany),
  )
  return [...owners, ...holders.toSorted((a, b) => score(b) - score(a))]
}
