import type { Values } from '@/lib/model/wire/values'
import type { Condition, Entity, Field, Model, Relation } from './types'

const indexes = new WeakMap<object, Map<string, number>>()

function named<T extends { name: string }>(items: T[], name: string): T | undefined {
  let index = indexes.get(items)
  if (index?.size !== items.length) {
    index = new Map(items.map((item, at) => [item.name, at]))
    indexes.set(items, index)
  }
  return items[index.get(name) ?? -1]
}

function known<T>(item: T | undefined, name: string): T {
  if (item === undefined) throw new Error(`The model has no ${name}`)
  return item
}

/** The `find` functions take names from outside; the `get` functions take names that the model itself gave. */
export const findEntity = (model: Model, name: string): Entity | undefined => named(model.entities, name)
export const findField = (entity: Entity, name: string): Field | undefined => named(entity.fields, name)
export const findRelation = (entity: Entity, name: string): Relation | undefined =>
  named(entity.relations, name)

export const findComputed = (entity: Entity, name: string): Field | undefined => named(entity.computed, name)

export const getEntity = (model: Model, name: string): Entity => known(findEntity(model, name), name)
export const getField = (entity: Entity, name: string): Field =>
  known(findField(entity, name), `${entity.name}.${name}`)
export const getRelation = (entity: Entity, name: string): Relation =>
  known(findRelation(entity, name), `${entity.name}.${name}`)

export const targetOf = (model: Model, relation: Relation): Entity => getEntity(model, relation.target)

export function inverseOf(model: Model, relation: Relation): Relation | undefined {
  return relation.inverse === null ? undefined : findRelation(targetOf(model, relation), relation.inverse)
}

/** The `belongsTo` at the other end of a `hasOne` or `hasMany`. */
export function holderOf(model: Model, relation: Relation): Relation {
  return known(inverseOf(model, relation), `other end of ${relation.name}`)
}

export const isToMany = (relation: Relation): boolean =>
  relation.kind === 'hasMany' || relation.kind === 'manyToMany'

export const belongsTos = (entity: Entity): Relation[] =>
  entity.relations.filter((relation) => relation.kind === 'belongsTo')

export function applies(member: { when?: Condition }, values: Values): boolean {
  return Object.entries(member.when ?? {}).every(([name, allowed]) =>
    allowed.some((value) => value === (values[name] ?? null)),
  )
}

/** Whether a new row has to be given this field's value. */
export function needsValue(field: Field): boolean {
  return (
    !!field.required && !field.generated && !field.automatic && !field.list && field.default === undefined
  )
}

/** A password that the config gives no `hash`, so that nobody may type one. */
export const isUnhashable = (field: Field): boolean => !!field.password && !field.hash

export interface ResolvedPath {
  /** The relations passed through, in order. A path that ends at a relation has it last. */
  relations: Relation[]
  /** The entity reached after them. */
  entity: Entity
  field?: Field
}

/** Follows a dotted path such as `customer.name`. */
export function resolvePath(model: Model, start: Entity, path: string): ResolvedPath | undefined {
  const resolved: ResolvedPath = { relations: [], entity: start }
  for (const name of path.split('.')) {
    if (resolved.field) return undefined
    const relation = findRelation(resolved.entity, name)
    if (relation) {
      resolved.relations.push(relation)
      resolved.entity = targetOf(model, relation)
    } else {
      resolved.field =
        findField(resolved.entity, name) ?? (name === path ? findComputed(start, name) : undefined)
      if (!resolved.field) return undefined
    }
  }
  return resolved
}
