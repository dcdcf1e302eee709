import { isEmbeddedTarget } from '@/lib/model/entities/form-sections'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'

function asEdited(model: Model, entity: Entity, relation: Relation): Relation {
  if (!isEmbeddedTarget(relation)) return relation
  // Whoever may not create the row that a new record needs has to pick one.
  if (relation.required && targetOf(model, relation).cannot.create && !entity.cannot.create)
    return { ...relation, editor: 'picker' }
  const removal = relation.required ? 'none' : relation.part ? 'delete' : 'unlink'
  return { ...relation, kind: 'hasOne', holdsKey: true, removal }
}

const cache = new WeakMap<Model, Model>()

/** To a form, a sub-form is a list of at most one row, whichever side has the foreign key. */
export function formModel(model: Model): Model {
  const edited = cache.get(model) ?? {
    ...model,
    entities: model.entities.map((entity) =>
      entity.relations.some(isEmbeddedTarget)
        ? { ...entity, relations: entity.relations.map((relation) => asEdited(model, entity, relation)) }
        : entity,
    ),
  }
  cache.set(model, edited)
  return edited
}
