import type { EntityConfig } from '@/lib/model/config/types'
import { belongsTos, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { namedAfter } from '@/lib/model/entities/names'
import type { Entity, Model } from '@/lib/model/entities/types'
import { dependentsOf, hasName, isHappening, isMachinery, isPiece, ownFields } from './evidence'

/** A part or a join row, which is mostly reached through another record. */
function isMinor(model: Model, entity: Entity): boolean {
  if (entity.relations.some((relation) => relation.kind === 'hasOne' && inverseOf(model, relation)?.part))
    return true
  const isLeaf = dependentsOf(model, entity).length === 0
  return belongsTos(entity).some((holder) => {
    const rows = inverseOf(model, holder)
    if (!rows || holder.target === entity.name) return false
    if (rows.kind === 'hasOne') return !!rows.part
    if (rows.removal !== 'delete') return false
    if (holder.constants) return true
    const isJoin = !!rows.farUnique && (isLeaf || !!rows.part)
    return isJoin || (!!rows.part && namedAfter(entity.name, holder.target))
  })
}

/** A token says little of what it points at, and an optional link less than a required one. */
function pull(entity: Entity, dependent: Entity): number {
  if (isMachinery(dependent)) return 0.3
  return belongsTos(dependent).some(({ target, required }) => target === entity.name && required) ? 1 : 0.6
}

/**
 * How much of the schema is about an entity. What points at it counts most. A wide table that points at several
 * others is where the work is recorded, as with an order, though nothing may point at it.
 */
function weightOf(model: Model, entity: Entity): number {
  const dependents = dependentsOf(model, entity)
  const fields = ownFields(entity)
  const shared = entity.relations.filter(({ kind }) => kind === 'manyToMany').length
  const parents = new Set(belongsTos(entity).map(({ target }) => target))
  const isDetail = belongsTos(entity).some((holder) => {
    return holder.required && namedAfter(entity.name, targetOf(model, holder).name)
  })
  const weight =
    3 * Math.sqrt(dependents.reduce((sum, other) => sum + pull(entity, other), shared)) +
    0.6 * Math.sqrt(Math.min(fields.length, 25)) +
    0.5 * Math.min(parents.size, 3) +
    (hasName(entity) ? 1 : 0) +
    (fields.some(({ type }) => type === 'decimal') && parents.size > 1 ? 2 : 0)
  const isPlumbing = isMachinery(entity) && dependents.filter((other) => !isMachinery(other)).length < 3
  const isLookup = fields.length <= 2 && dependents.length < 3 && parents.size === 0
  const share =
    (isPlumbing ? 0.3 : isLookup ? 0.7 : 1) *
    (isDetail && isHappening(entity) ? 0.6 : isDetail || isPiece(entity) ? 0.8 : 1)
  return Math.round(10 * weight * share)
}

/** Where an entity stands in the sidebar. */
export function rankEntity(model: Model, entity: Entity, { main }: EntityConfig): void {
  entity.main = main
  entity.minor = main === undefined && (!!entity.heir || isMinor(model, entity))
  entity.weight = main === false || entity.minor ? 0 : weightOf(model, entity)
}
