import { belongsTos, holderOf, inverseOf, targetOf } from './lookup'
import type { Entity, Model, Relation } from './types'

/**
 * Whether a save takes the related rows for this record's own, to be checked and deleted with it. An order line
 * goes with its order, but not with its product. What the screens make of them is the relation's `part`.
 */
export function goesWithParent(model: Model, relation: Relation): boolean {
  if (relation.removal !== 'delete') return false
  if (relation.owned || relation.editor === 'chips') return true
  return !belongsTos(targetOf(model, relation)).some((side) => inverseOf(model, side)?.owned)
}

/** The columns of a child that say whose it is. */
export function ownerColumns(model: Model, relation: Relation): string[] {
  return [...relation.targetFields, ...Object.keys(holderOf(model, relation).constants ?? {})]
}

export interface Referrer {
  entity: Entity
  holder: Relation
}

const referrers = new WeakMap<Entity, Referrer[]>()

/** Every foreign key that points at `target`. */
export function referrersOf(model: Model, target: Entity): Referrer[] {
  const found =
    referrers.get(target) ??
    model.entities.flatMap((entity) =>
      belongsTos(entity).flatMap((holder) => (holder.target === target.name ? [{ entity, holder }] : [])),
    )
  referrers.set(target, found)
  return found
}
