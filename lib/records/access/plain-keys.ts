import { belongsTos, findField, findRelation, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Field, Model, Relation } from '@/lib/model/entities/types'

/** The relation to a withheld entity that a foreign key column stands in for, unless another still edits it. */
export function withheldHolder(entity: Entity, { name, foreignKey }: Field): Relation | undefined {
  const holders = foreignKey ? belongsTos(entity).filter(({ fields }) => fields.includes(name)) : []
  return holders.every(({ withheld }) => withheld) ? holders[0] : undefined
}

/** The column as an ordinary field, under the settings of the picker that it replaces. */
export const asPlainField = (field: Field, holder: Relation): Field => ({
  ...field,
  foreignKey: false,
  required: field.required || holder.required,
  hidden: field.hidden || holder.hidden,
  readOnly: field.readOnly || holder.readOnly,
  when: field.when ?? holder.when,
})

function withColumns(entity: Entity, names: string[]): string[] {
  const isPlain = (name: string): boolean => {
    const field = findField(entity, name)
    return !!field && !!withheldHolder(entity, field)
  }
  const replaced = names.flatMap((name) => {
    const relation = findRelation(entity, name)
    return relation?.withheld ? relation.fields.filter(isPlain) : [name]
  })
  return [...new Set(replaced)]
}

/** Puts such columns in their pickers' places, in the layouts of `seen`, which is `entity` as a user knows it. */
export function placePlainKeys(whole: Model, entity: Entity, seen: Entity): Entity {
  const listed = withColumns(entity, seen.list.columns).filter((name) => !findField(entity, name)?.secret)
  return {
    ...seen,
    order: withColumns(entity, seen.order),
    sections: seen.sections?.map((section) => ({
      ...section,
      members: withColumns(entity, section.members),
    })),
    list: { ...seen.list, columns: listed },
    relations: seen.relations.map((relation) => ({
      ...relation,
      columns: relation.columns && withColumns(targetOf(whole, relation), relation.columns),
    })),
  }
}
