import { findRelation, holderOf, isToMany, needsValue, targetOf } from '@/lib/model/entities/lookup'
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
  return rich || nested.length > 0 || fields.length + pickers.length > mostTableColumns ? 'cards' : 'table'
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

/** Fields in schema order, each picker in the place of its foreign key, and then the other relations. */
export function formOrder(entity: Entity): string[] {
  const pickers = entity.relations.filter(({ kind, constants }) => kind === 'belongsTo' && !constants)
  const names = entity.fields.flatMap((field) =>
    field.foreignKey
      ? pickers.filter(({ fields }) => fields.includes(field.name)).map(({ name }) => name)
      : [field.name],
  )
  const rank = (relation: Relation): number => (relation.kind === 'hasOne' ? 0 : relation.open ? 1 : 2)
  const rest = entity.relations
    .filter(({ kind }) => kind !== 'belongsTo')
    .toSorted((a, b) => rank(a) - rank(b))
  return [...new Set([...names, ...[...entity.computed, ...rest].map(({ name }) => name)])].filter(
    (name) => !findRelation(entity, name)?.constants,
  )
}
