import { creationTime } from '@/lib/model/entities/creation-time'
import { isLink, isOpaque, isTime, mayBeBulky, spokenName } from '@/lib/model/entities/field-names'
import { labelFields } from '@/lib/model/entities/label-fields'
import { labelSearchPaths, ownLabelPaths, pathsIn } from '@/lib/model/entities/label-templates'
import { findField, findRelation, isToMany, targetOf } from '@/lib/model/entities/lookup'
import { plainName } from '@/lib/model/entities/names'
import type { Entity, Field, Model, Relation } from '@/lib/model/entities/types'

const mostColumns = 6
const mostViewColumns = 12
const mostCounts = 2
const mostSearched = 8

const listable = (field: Field): boolean =>
  !field.secret && !mayBeBulky(field) && !field.hidden && !field.foreignKey

/** How much a column helps to tell one row from the next. */
function interest(member: Field | Relation): number {
  if ('kind' in member) return member.required ? 8 : 6
  const name = plainName(member.name)
  if (member.generated === 'updatedAt' || /^(updated|modified|lastupdate|createdby|slug|position)/.test(name))
    return 1
  if (isOpaque(member) || member.list || member.databaseType) return 0
  if (/\b(status|state)$/.test(spokenName(member)) && member.options) return 9
  if (/(email|status|total|price|amount|name|title)$/.test(name) && member.type !== 'boolean') return 7.5
  if (member.options || /^(role|type|plan)$/.test(name)) return 7
  if (member.when || isLink(member) || /(path|fax)$/.test(name)) return 2
  const telling = member.type !== 'string' || /(city|country|phone)$/.test(name)
  return 3 + (telling ? 1 : 0) + (member.required ? 1 : 0)
}

/** A record's own rows say most about it, and bare links least. */
const countInterest = (relation: Relation): number =>
  relation.editor === 'chips' ? 0 : relation.owned ? 2 : 1

/** What the label is made of. A row with no name of its own keeps its number, by which people know an invoice. */
function leadColumns(entity: Entity): string[] {
  const own = labelFields(entity).filter((field) => !field.foreignKey && field.type !== 'bytes')
  if (!entity.labelFallbacks) return own.filter(({ bulky }) => !bulky).map(({ name }) => name)
  const parts = pathsIn(entity.label).flatMap((path) => path.slice(0, 1))
  const key = findField(entity, entity.key.join())
  const isNumbered =
    key?.generated !== 'id' &&
    key?.type === 'int' &&
    listable(key) &&
    (!findField(entity, parts[0] ?? '') || own.some(isTime))
  return [...new Set([...(isNumbered ? entity.key : []), ...parts])]
}

export function defaultColumns(entity: Entity): string[] {
  const time = creationTime(entity)
  const named = leadColumns(entity)
  const stamp = time && listable(time) ? [time.name] : []
  const lead = named.filter((name, at) => at === 0 || !stamp.includes(name))
  const others = entity.order.flatMap((name): (Field | Relation)[] => {
    if (lead.includes(name) || stamp.includes(name)) return []
    const field = findField(entity, name)
    if (field)
      return listable(field) && !((field.generated || isOpaque(field)) && entity.key.includes(name))
        ? [field]
        : []
    const relation = findRelation(entity, name)
    return relation?.kind === 'belongsTo' && !relation.hidden ? [relation] : []
  })
  const room = (entity.view ? mostViewColumns : mostColumns) - lead.length - stamp.length
  // A row that has no name shows what it goes by instead.
  const standIn = ownLabelPaths(entity).find(([name = '']) => !named.includes(name))?.[0]
  const pickers = others.filter((member) => 'kind' in member).toSorted((a, b) => interest(b) - interest(a))
  const rank = (member: Field | Relation): number =>
    member.name === standIn && findField(entity, lead[0] ?? '')?.nullable
      ? 10
      : interest(member) - ('kind' in member && pickers.indexOf(member) > 1 ? 3 : 0)
  const chosen = others
    .toSorted((a, b) => rank(b) - rank(a))
    .filter((member, at) => rank(member) > 1 || lead.length + at < mostColumns / 2 || entity.view)
    .slice(0, Math.max(room, 0))
  const counts = entity.relations
    .filter((relation) => isToMany(relation) && !relation.hidden)
    .toSorted((a, b) => countInterest(b) - countInterest(a))
    .slice(0, mostCounts)
  const rest = others
    .filter((member) => chosen.includes(member))
    .toSorted((a, b) => Number(rank(a) <= 1) - Number(rank(b) <= 1))
  return [...new Set([...lead, ...rest.map(({ name }) => name), ...stamp, ...counts.map(({ name }) => name)])]
}

const searchable = (field: Field): boolean =>
  field.type === 'string' &&
  !field.list &&
  !field.secret &&
  !field.hidden &&
  !field.file &&
  !field.databaseType

/** All that its label shows, its own short text, and where that does not name a row, the names of its parents. */
export function defaultSearch(model: Model, entity: Entity): string[] {
  const shown = labelSearchPaths(model, entity)
  // An id that is unique is one that people paste.
  const worth = (field: Field): number =>
    entity.uniques.some((names) => names.join() === field.name) ? 7 : interest(field)
  const texts = entity.fields
    .filter(
      (field) => searchable(field) && !mayBeBulky(field) && !field.foreignKey && !shown.includes(field.name),
    )
    .toSorted((a, b) => worth(b) - worth(a))
    .slice(0, Math.max(mostSearched - labelFields(entity).length, 0))
  const isNamed = labelFields(entity).some((field) => searchable(field) && !field.options)
  const parents = entity.relations
    .filter(({ kind, hidden }) => !isNamed && kind === 'belongsTo' && !hidden)
    .slice(0, 3)
  const theirs = parents.flatMap((relation) =>
    labelFields(targetOf(model, relation))
      .filter((field) => searchable(field) && !mayBeBulky(field))
      .map(({ name }) => `${relation.name}.${name}`),
  )
  return [...new Set([...shown, ...texts.map(({ name }) => name), ...theirs])]
}
