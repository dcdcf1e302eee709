import { isRelation, membersFor, type Member } from '@/components/form/draft/members'
import { applies } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import type { Row } from '@/lib/model/wire/rows'

const columnsOf = (member: Member): string[] => (isRelation(member) ? member.fields : [member.name])

/** What needs the record's form is left to it: keys, files, secrets, and picks that fill in other fields. */
function isSettable(entity: Entity, member: Member): boolean {
  if (entity.cannot.update || member.readOnly) return false
  if (isRelation(member) && member.kind === 'manyToMany') return !member.dependent
  if (columnsOf(member).some((name) => entity.key.includes(name) || name === entity.version)) return false
  if (isRelation(member)) return member.kind === 'belongsTo' && !member.copy && !member.constants
  return !member.secret && !member.file && member.type !== 'bytes'
}

/** What the cell of this row in this column edits, if it can be edited. */
export function cellMember(model: Model, entity: Entity, row: Row, path: string): Member | undefined {
  const member = membersFor(model, entity).find(({ name }) => name === path)
  if (!member || !entity.key.length || row.denied?.includes('update')) return undefined
  const isRead = row.values[path] !== undefined || Object.hasOwn(row.excerpts ?? {}, path)
  if (isRelation(member) ? member.kind !== 'belongsTo' : !isRead) return undefined
  return isSettable(entity, member) && applies(member, row.values) ? member : undefined
}

const mustDiffer = ({ uniques }: Entity, member: Member): boolean =>
  !!member.required && uniques.some((names) => names.join() === columnsOf(member).join())

/** Without what no one value could suit: a dependent picker has other choices for each record. */
export const bulkMembers = (model: Model, entity: Entity): Member[] =>
  membersFor(model, entity).filter(
    (member) =>
      isSettable(entity, member) && !mustDiffer(entity, member) && !(isRelation(member) && member.dependent),
  )

/** What the user saw of the member, for the server to tell whether someone else has changed it since. */
export function baseOf(entity: Entity, member: Member, { values }: Row): Row['values'] {
  const names = [...columnsOf(member), entity.version]
  return Object.fromEntries(Object.entries(values).filter(([name]) => names.includes(name)))
}
