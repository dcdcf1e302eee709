import { belongsTos, findField, findRelation, getField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Entity, Field, Relation } from '@/lib/model/entities/types'
import type { Path } from '@/lib/model/wire/refusal'
import type { Plan, PlanRow } from './plan'

/** Where in the change a row's field or relation is, or would be if it were given. */
export function pathTo(row: PlanRow, name: string | undefined): Path {
  if (row.implied || name === undefined) return row.path
  const relation = findRelation(row.entity, name)
  if (relation) {
    const place = relation.withheld ? ['values', relation.fields.at(-1) ?? name] : ['relations', name]
    return row.links.get(relation)?.path ?? [...row.path, ...place]
  }
  const field = findField(row.entity, name)
  if (!field) return row.path
  const holders = field.foreignKey ? belongsTos(row.entity).filter(({ fields }) => fields.includes(name)) : []
  const holder = holders.findLast((other) => row.links.has(other)) ?? holders[0]
  return holder ? pathTo(row, holder.name) : [...row.path, 'values', name]
}

/** Of several columns at fault together, those that whoever edits the row can see. */
export function visibleOf(row: PlanRow, fields: string[]): string[] {
  const inherited = row.parent?.via?.kind === 'belongsTo' ? row.parent.via.fields : []
  const visible = fields.filter((name) => !inherited.includes(name) && findField(row.entity, name))
  return visible.length > 0 ? visible : fields.filter((name) => findField(row.entity, name))
}

/** "album and track": a foreign key goes by its relation's label. */
export function namesOf(row: PlanRow, fields: string[]): string {
  const labels = fields.map((name) => {
    const holder = belongsTos(row.entity).findLast((other) => !other.constants && other.fields.includes(name))
    return lowerFirst((holder ?? getField(row.entity, name)).label)
  })
  return new Intl.ListFormat('en-GB').format(new Set(labels))
}

export function refuseLocked(plan: Plan, member: Field | Relation, path: Path): void {
  if (member.readOnly) plan.refuse(path, 'read_only', `${member.label} is read-only.`)
  else plan.refuse(path, 'forbidden', `You are not allowed to change ${member.label}.`)
}

export const sharedKey = ({ title }: Entity): string =>
  `Several rows in the database have the key of this ${lowerFirst(title)}, so it cannot be written alone.`
