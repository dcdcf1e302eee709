import { inverseOf, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'

/** One relation, drawn from the entity that is pointed at to the one that points. */
export interface Connection {
  parent: Entity
  child: Entity
  kind: 'oneToOne' | 'oneToMany' | 'manyToMany'
  optional: boolean
  /** The relation's label, where the two entities' names do not say it all. */
  label?: string
}

export interface EntityGraph {
  entities: Entity[]
  connections: Connection[]
  focus?: Entity
  /** In a whole model, the entities with no relation, which are listed and not drawn. */
  apart: Entity[]
}

/** Beyond these, a whole model is a tangle. */
const mostEntities = 30
const mostConnections = 45

function connectionsOf(model: Model): Connection[] {
  return model.entities.flatMap((child) =>
    child.relations.flatMap((relation): Connection[] => {
      const parent = targetOf(model, relation)
      const inverse = inverseOf(model, relation)
      const implied = relation.label === parent.title || relation.label === parent.plural
      const label = implied && parent !== child ? undefined : relation.label
      if (relation.kind === 'belongsTo') {
        const kind = inverse?.kind === 'hasOne' ? 'oneToOne' : 'oneToMany'
        return [{ parent, child, kind, optional: !relation.required, label }]
      }
      const first = !inverse || `${child.name}.${relation.name}` < `${parent.name}.${inverse.name}`
      return relation.kind === 'manyToMany' && first
        ? [{ parent, child, kind: 'manyToMany', optional: false, label }]
        : []
    }),
  )
}

export const isDrawnWhole = (model: Model): boolean =>
  model.entities.length <= mostEntities && connectionsOf(model).length <= mostConnections

/** The whole model, or one entity with its neighbours. A large model starts at its best-connected entity. */
export function graphOf(model: Model, asked?: Entity): EntityGraph {
  const all = connectionsOf(model)
  const busiest = (): Entity | undefined =>
    model.entities.toSorted((a, b) => b.relations.length - a.relations.length)[0]
  const focus = asked ?? (isDrawnWhole(model) ? undefined : busiest())
  if (!focus) {
    const related = new Set(all.flatMap(({ parent, child }) => [parent, child]))
    return {
      entities: model.entities.filter((entity) => related.has(entity)),
      connections: all,
      apart: model.entities.filter((entity) => !related.has(entity)),
    }
  }
  const connections = all.filter(({ parent, child }) => parent === focus || child === focus)
  const entities = [...new Set([focus, ...connections.flatMap(({ parent, child }) => [parent, child])])]
  return { entities, connections, focus, apart: [] }
}
