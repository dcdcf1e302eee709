import type { RelationConfig } from '@/lib/model/config/types'
import { belongsTos, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { namedAfter } from '@/lib/model/entities/names'
import { referrersOf } from '@/lib/model/entities/parts'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import { dependentsOf, hasName, isHappening, isMachinery, isSettings } from './evidence'
import { within } from './joins'

export type ConfigOf = (entity: string, relation: string) => RelationConfig

/** Whether the row that `holder` points at exists only to say more of the row that holds the key, as its settings do. */
function pointsAtOwnPart(model: Model, entity: Entity, holder: Relation): boolean {
  const target = targetOf(model, holder)
  const isExtension =
    within(entity.key, holder.fields) || namedAfter(entity.name, target.name) || isSettings(entity)
  if (target === entity || target.view || isExtension) return false
  if (isSettings(target)) return true
  const isShared = referrersOf(model, target).some((referrer) => referrer.holder !== holder)
  if (isShared || isHappening(target) || belongsTos(target).some(({ required }) => required)) return false
  if (namedAfter(target.name, entity.name)) return true
  const outweighs = hasName(entity) || dependentsOf(model, entity).length > 0
  return outweighs && holder.onDelete !== 'Cascade' && !hasName(target)
}

/** A main model is neither the child of its own part, nor a join between that part and something else. */
function disown(
  model: Model,
  entity: Entity,
  holder: Relation,
  back: Relation,
  config: RelationConfig,
): void {
  if (config.owned === undefined)
    Object.assign(back, { owned: false, removal: holder.required ? 'none' : 'unlink' })
  for (const side of belongsTos(entity)) {
    const rows = inverseOf(model, side)
    if (rows?.far === holder.name) Object.assign(rows, { far: undefined, farUnique: undefined })
  }
}

/** Embeds the one-to-ones whose foreign key is on the side of the main model. */
export function embedHeldRows(model: Model, entity: Entity, configOf: ConfigOf): void {
  for (const holder of belongsTos(entity)) {
    const back = inverseOf(model, holder)
    if (back?.kind !== 'hasOne') continue
    const config = configOf(entity.name, holder.name)
    const theirs = configOf(holder.target, back.name)
    const isClaimed = theirs.owned || theirs.part
    holder.part = config.part ?? (!isClaimed && pointsAtOwnPart(model, entity, holder))
    if (holder.part) disown(model, entity, holder, back, theirs)
    // Settings that only a picker has show that one is wanted.
    const isPicked = !!(config.choices ?? config.copy)
    holder.editor = config.as ?? (holder.part && !isPicked ? 'embedded' : 'picker')
    if (config.as === 'embedded') holder.open = true
  }
}

/** Whether the row at the far end of a `hasOne` is a record in its own right, which no sub-form may delete. */
export function standsAlone(model: Model, relation: Relation): boolean {
  if (inverseOf(model, relation)?.part) return true
  const child = targetOf(model, relation)
  const dependents = dependentsOf(model, child).length
  const isExtension =
    within(child.key, relation.targetFields) ||
    isSettings(child) ||
    namedAfter(child.name, inverseOf(model, relation)?.target ?? '')
  return dependents > (isExtension ? 2 : 0)
}

/** Whether it tells of something that happened to the record, or lets someone in, so that a copy must not have it. */
export function isOneOff(model: Model, relation: Relation): boolean {
  const child = targetOf(model, relation)
  return !relation.when && (isHappening(child) || isMachinery(child))
}
