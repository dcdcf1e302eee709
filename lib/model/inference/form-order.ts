import { isDense, isLong } from '@/lib/model/entities/form-sections'
import { findField, findRelation, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'

const isPicker = ({ kind, editor }: Relation): boolean => kind === 'belongsTo' && editor !== 'embedded'

function rank({ kind, listed, part, open }: Relation): number {
  if (listed) return kind === 'hasOne' ? 3 : 4
  return kind === 'hasOne' || kind === 'belongsTo' ? 0 : part || open ? 1 : 2
}

/** Among many fields, each long text would leave a hole in the grid, so they follow the short ones. */
function longLast(entity: Entity, names: string[]): string[] {
  const length = (name: string): number => {
    const field = findField(entity, name)
    return Number(!!field && isLong(field))
  }
  return isDense(entity) ? names.toSorted((a, b) => length(a) - length(b)) : names
}

/** Fields in schema order, each picker in the place of its foreign key, then the parts, then related records. */
export function formOrder(model: Model, entity: Entity): string[] {
  const pickers = entity.relations.filter((relation) => isPicker(relation) && !relation.constants)
  const names = entity.fields.flatMap((field) =>
    field.foreignKey
      ? pickers.filter(({ fields }) => fields.includes(field.name)).map(({ name }) => name)
      : [field.name],
  )
  const weight = (relation: Relation): number => (relation.listed && targetOf(model, relation).weight) || 0
  const rest = entity.relations
    .filter((relation) => !isPicker(relation))
    .toSorted((a, b) => rank(a) - rank(b) || weight(b) - weight(a))
  const others = [...entity.computed, ...rest].map(({ name }) => name)
  return [...new Set([...longLast(entity, names), ...others])].filter(
    (name) => !findRelation(entity, name)?.constants,
  )
}
