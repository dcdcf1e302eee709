import { findComputed, findField, findRelation, inverseOf, needsValue } from '@/lib/model/entities/lookup'
import type { Entity, Field, Model, Relation } from '@/lib/model/entities/types'
import { entityOf, rowOf, viaOf } from './cells'
import type { FormState, RowId } from './types'

export type Member = Field | Relation

export const isRelation = (member: Member): member is Relation => 'kind' in member

/** A field or a picker, as opposed to a relation that has rows of its own. */
export const isCell = (member: Member): boolean => !isRelation(member) || member.kind === 'belongsTo'

/** Shown, but never edited. */
export const isFixed = (member: Member): boolean => !!member.readOnly

/** Left out of a new row. What `now()` or a trigger would give can be overruled from the start. */
export const isUnasked = (member: Member): boolean =>
  isFixed(member) ||
  (!isRelation(member) && !!member.generated && member.generated !== 'now' && !member.filledByTrigger)

/** Something that the database or a behaviour has noted about a row, such as its number or who made it. */
export const isFact = (member: Member): member is Field =>
  !isRelation(member) &&
  isFixed(member) &&
  !!(member.generated || member.automatic) &&
  !member.bulky &&
  !member.secret

/** A generated key, counter or time of change is not for people to edit. */
function asShown({ key }: Entity, member: Member): Member {
  if (isRelation(member) || !member.generated || member.filledByTrigger) return member
  const isKept = member.generated === 'autoincrement' || member.generated === 'updatedAt'
  return isKept || (key.includes(member.name) && member.generated !== 'now')
    ? { ...member, readOnly: true }
    : member
}

/** Whether a new row cannot be stored without it. */
export function isDemanded(member: Member): boolean {
  return isRelation(member) ? !!member.required || !!member.min : needsValue(member)
}

/** The members of a row that its parent fills in. */
function impliedBy(model: Model, via: Relation | undefined): Set<string | undefined> {
  const back = via && inverseOf(model, via)
  const columns = back?.kind === 'belongsTo' ? [...back.fields, ...Object.keys(back.constants ?? {})] : []
  return new Set([back?.name, via?.position, ...columns])
}

const cache = new WeakMap<Entity | Relation, Member[]>()

/** What a form shows of an entity, on its own page or when reached through `via`. */
export function membersFor(model: Model, entity: Entity, via?: Relation): Member[] {
  let members = cache.get(via ?? entity)
  if (!members) {
    const implied = impliedBy(model, via)
    members = entity.order
      .flatMap(
        (name) => findField(entity, name) ?? findRelation(entity, name) ?? findComputed(entity, name) ?? [],
      )
      .filter((member) => !member.hidden && !implied.has(member.name))
      .map((member) => asShown(entity, member))
    cache.set(via ?? entity, members)
  }
  return members
}

export const membersOf = (state: FormState, id: RowId): Member[] =>
  membersFor(state.model, entityOf(state, id), viaOf(state, id))

/** Fields that no form shows, but that a copy of a row has to carry over. */
export const hiddenFields = ({ fields }: Entity): Field[] =>
  fields.filter((field) => field.hidden && !field.foreignKey && !field.automatic && !isUnasked(field))

/** The member that shows a column: the field itself, or the picker that stands in for it. */
export function memberShowing(members: Member[], column: string): Member | undefined {
  return (
    members.find((member) => member.name === column) ??
    members.find(
      (member) => isRelation(member) && (isCell(member) || member.holdsKey) && member.fields.includes(column),
    )
  )
}

/** Whether the rows of a relation may be added, removed and moved. */
export function canRestructure(state: FormState, id: RowId, relation: Relation): boolean {
  return !relation.readOnly && !isLocked(state, id)
}

export function isLocked(state: FormState, id: RowId): boolean {
  const row = rowOf(state.draft, id)
  const { cannot } = entityOf(state, id)
  if (row.removed || row.denied?.includes('update')) return true
  if (row.state === 'new' ? cannot.create : cannot.update) return true
  if (!row.parent) return false
  const via = viaOf(state, id)
  return via?.kind !== 'belongsTo' && (!!via?.readOnly || isLocked(state, row.parent.id))
}
