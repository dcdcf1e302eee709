import { labelFields } from '@/lib/model/entities/label-fields'
import { findField, findRelation, isToMany, targetOf } from '@/lib/model/entities/lookup'
import { plainName } from '@/lib/model/entities/names'
import type { Entity, Field, Model, Relation } from '@/lib/model/entities/types'

const mostColumns = 6
const mostViewColumns = 12
const mostCounts = 2
const mostSearched = 8

const listable = (field: Field): boolean =>
  !field.secret && !field.bulky && !field.hidden && !field.foreignKey && field.type !== 'json'

/** How much a column helps to tell one row from the next. */
function interest(member: Field | Relation): number {
  if ('kind' in member) return member.required ? 8 : 6
  const name = plainName(member.name)
  if (member.generated === 'updatedAt' || /^(updated|modified|createdby|slug|position)/.test(name)) return 1
  if (member.generated === 'id' || member.bounds.format === 'uuid' || member.list || member.databaseType)
    return 0
  if (member.options || /(email|status|total|price|amount|name|title)$/.test(name)) return 7
  if (member.when || /(url|path|fax|hash)$/.test(name)) return 2
  const telling = member.type !== 'string' || /(city|country|phone)$/.test(name)
  return 3 + (telling ? 1 : 0) + (member.required ? 1 : 0)
}

/** A record's own rows say most about it, and bare links least. */
const countInterest = (relation: Relation): number =>
  relation.editor === 'chips' ? 0 : relation.owned ? 2 : 1

export function defaultColumns(entity: Entity): string[] {
  const lead = labelFields(entity)
    .filter((field) => !field.bulky && !field.foreignKey)
    .map(({ name }) => name)
  const others = entity.order.flatMap((name): (Field | Relation)[] => {
    const field = findField(entity, name)
    if (field)
      return listable(field) && !lead.includes(name) && !(field.generated && entity.key.includes(name))
        ? [field]
        : []
    const relation = findRelation(entity, name)
    return relation?.kind === 'belongsTo' && !relation.hidden ? [relation] : []
  })
  const room = (entity.view ? mostViewColumns : mostColumns) - lead.length
  const chosen = others.toSorted((a, b) => interest(b) - interest(a)).slice(0, room)
  const counts = entity.relations
    .filter((relation) => isToMany(relation) && !relation.hidden)
    .toSorted((a, b) => countInterest(b) - countInterest(a))
    .slice(0, mostCounts)
  return [
    ...lead,
    ...[...others.filter((member) => chosen.includes(member)), ...counts].map(({ name }) => name),
  ]
}

const searchable = (field: Field): boolean =>
  field.type === 'string' &&
  !field.list &&
  !field.secret &&
  !field.hidden &&
  !field.file &&
  !field.databaseType

/** Its own text, and where that does not name a row, the names of the rows that it belongs to. */
export function defaultSearch(model: Model, entity: Entity): string[] {
  const names = labelFields(entity).filter(searchable)
  const texts = entity.fields
    .filter((field) => searchable(field) && !field.bulky && !field.foreignKey && !names.includes(field))
    .toSorted((a, b) => interest(b) - interest(a))
  const own = [...names, ...texts].slice(0, mostSearched).map(({ name }) => name)
  if (names.length > 0) return own
  const parents = entity.relations.filter(({ kind, hidden }) => kind === 'belongsTo' && !hidden).slice(0, 3)
  const theirs = parents.flatMap((relation) =>
    labelFields(targetOf(model, relation))
      .filter(searchable)
      .map(({ name }) => `${relation.name}.${name}`),
  )
  return [...own, ...theirs]
}
