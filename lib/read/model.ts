import type { Context } from '@/lib/inlay'
import { findEntity, findRelation } from '@/lib/model/lookup'
import { suggest } from '@/lib/model/suggest'
import type { Entity, Model, Relation } from '@/lib/model/types'
import { refusal } from '@/lib/wire/refusal'

const descriptions = new WeakMap<Model, Model>()

/** The model for the browser, without what is unset or false: a large schema has thousands of fields. */
export function describeModel({ model }: Context): Model {
  const description: Model =
    descriptions.get(model) ??
    JSON.parse(
      JSON.stringify(model, function (this: Record<string, unknown>, name: string, value: unknown) {
        if (name === 'default') return this.secret ? undefined : value
        return value === false && 'name' in this ? undefined : value
      }),
    )
  descriptions.set(model, description)
  return description
}

export function entityNamed({ model }: Context, name: string): Entity {
  const entity = findEntity(model, name)
  if (entity) return entity
  const names = model.entities.map((other) => other.name)
  throw refusal(404, 'not_found', `There is no entity "${name}".${suggest(name, names)}`)
}

export function relationNamed(entity: Entity, name: string): Relation {
  const relation = findRelation(entity, name)
  if (relation) return relation
  const names = entity.relations.map((other) => other.name)
  throw refusal(404, 'not_found', `${entity.name} has no relation "${name}".${suggest(name, names)}`)
}
