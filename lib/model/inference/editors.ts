import { holderOf, isToMany, needsValue, targetOf } from '@/lib/model/entities/lookup'
import { namedAfter } from '@/lib/model/entities/names'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import { within } from './joins'

const mostTableColumns = 7
const mostOpenSections = 8

/** Chips for a bare join, cards for rows too rich for one line, and otherwise a table. */
export function chooseEditor(model: Model, relation: Relation): Relation['editor'] {
  if (relation.kind !== 'hasMany' || relation.removal !== 'delete') return relation.editor
  const child = targetOf(model, relation)
  const holder = holderOf(model, relation)
  const fields = child.fields.filter(
    (field) =>
      !field.foreignKey &&
      !field.generated &&
      !field.hidden &&
      !field.automatic &&
      !within([field.name], [...holder.fields, ...Object.keys(holder.constants ?? {})]),
  )
  const others = child.relations.filter((other) => other !== holder && !other.hidden)
  const pickers = others.filter(({ kind }) => kind === 'belongsTo')
  const nested = others.filter(({ open, owned }) => open && owned)
  const bare = fields.length === 0 && pickers.length === 1 && nested.length === 0 && !relation.position
  if (
    relation.far &&
    relation.farUnique &&
    bare &&
    !child.fields.some((f) => !f.foreignKey && needsValue(f))
  ) {
    return 'chips'
  }
  if (relation.far) return 'table'
  const rich = fields.some((field) => field.bulky || field.type === 'json')
  const hasParts = nested.some(({ listed }) => !listed)
  return rich || hasParts || fields.length + pickers.length > mostTableColumns ? 'cards' : 'table'
}

/** On a hub such as `User`, everything cascades; opening it all would load half the database. */
export function closeCrowdedSections(entity: Entity, chosenInConfig: (relation: Relation) => boolean): void {
  const open = entity.relations.filter(
    (relation) => isToMany(relation) && relation.open && !chosenInConfig(relation),
  )
  if (open.length <= mostOpenSections) return
  const kept = open.filter(({ target }) => namedAfter(target, entity.name)).slice(0, mostOpenSections)
  for (const relation of open) relation.open = kept.includes(relation)
}
