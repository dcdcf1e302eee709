import { z } from 'zod'
import { func, keyed, oneOf, refused, settings } from '@/lib/model/config/rules'
import { findEntity, findRelation, isToMany, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model, Relation, RelationKind } from '@/lib/model/entities/types'
import { memberRules } from './field-rule'
import { memberNames, pathRules, whereRule } from './paths'

const editors: Record<RelationKind, string[]> = {
  belongsTo: ['picker'],
  hasOne: ['embedded', 'picker'],
  hasMany: ['table', 'cards', 'chips'],
  manyToMany: ['chips'],
}

const fieldNames = (entity: Entity): string[] => entity.fields.map(({ name }) => name)
const onlyIf = (holds: boolean, rule: z.ZodType, needs: string): z.ZodType =>
  holds ? rule : refused(`this needs ${needs}.`)

type Shape = Pick<Relation, 'kind' | 'far'> & Partial<Pick<Relation, 'inverse'>>

function relationRules(
  model: Model,
  entity: Entity,
  target: Entity,
  relation: Shape,
  roles: string[],
): Record<string, z.ZodType> {
  const paths = pathRules(model, target)
  const where = whereRule(model, target)
  const many = relation.kind === 'hasMany' || relation.kind === 'manyToMany'
  const count = onlyIf(many, z.int().min(0), 'a to-many relation')
  const integers = target.fields.filter(({ type, list }) => type === 'int' && !list).map(({ name }) => name)
  const mirrored = target.relations.some(
    ({ name, target: far }) => name === relation.far && far === entity.name,
  )
  const readable = target.fields.filter(({ secret }) => !secret).map(({ name }) => name)
  const isOneToOne = findRelation(target, relation.inverse ?? '')?.kind === 'hasOne'
  return {
    ...memberRules(entity, roles),
    as: oneOf('editor', editors[isOneToOne ? 'hasOne' : relation.kind]),
    part: onlyIf(
      relation.kind === 'hasMany' || relation.kind === 'hasOne' || isOneToOne,
      z.boolean(),
      'a one-to-many or a one-to-one relation',
    ),
    open: z.boolean(),
    owned: onlyIf(
      relation.kind === 'hasMany' || relation.kind === 'hasOne',
      z.boolean(),
      'a relation to child rows',
    ),
    position: onlyIf(
      relation.kind === 'hasMany',
      z.preprocess((name) => (name === false ? undefined : name), oneOf('Int field', integers).optional()),
      'a one-to-many relation',
    ),
    sort: paths.sort,
    columns: z.array(oneOf('field', memberNames(target))),
    min: count,
    max: count,
    symmetric: onlyIf(
      mirrored || (relation.kind === 'manyToMany' && target === entity),
      z.boolean(),
      'a many-to-many relation from a model to itself',
    ),
    tree: onlyIf(
      target === entity && relation.kind !== 'manyToMany',
      z.boolean(),
      'a one-to-many relation from a model to itself',
    ),
    copy: onlyIf(
      relation.kind === 'belongsTo',
      keyed('field', fieldNames(entity), (name) =>
        fieldNames(entity).includes(name) ? oneOf('field', readable) : undefined,
      ),
      'the side of a relation that holds the foreign key',
    ),
    choices: keyed('setting', ['where', 'sort', 'search'], (name, value) => {
      if (name === 'where') return typeof value === 'function' ? func : where
      return name === 'sort' ? paths.sort : name === 'search' ? z.array(paths.search) : undefined
    }),
  }
}

export function relationRule(model: Model, entity: Entity, relation: Relation, roles: string[]): z.ZodType {
  const rules = relationRules(model, entity, targetOf(model, relation), relation, roles)
  return settings(
    isToMany(relation) ? { ...rules, required: refused('use "min: 1" on a to-many relation.') } : rules,
  )
}

export const declaresPolymorphic = z.object({ polymorphic: z.object({ entity: z.string() }) })

export function polymorphicRule(
  model: Model,
  entity: Entity,
  targetName: string,
  roles: string[],
): z.ZodType {
  const target = findEntity(model, targetName)
  const targets = oneOf(
    'entity',
    model.entities.map(({ name }) => name),
  )
  if (!target) return z.object({ polymorphic: z.object({ entity: targets }) })
  const field = oneOf('field', fieldNames(target))
  const declaration = z.strictObject({
    entity: targets,
    type: field,
    id: field,
    value: z.string().optional(),
  })
  return settings({
    ...relationRules(model, entity, target, { kind: 'hasMany' }, roles),
    polymorphic: onlyIf(entity.key.length === 1, declaration, 'an owner whose key is a single field'),
  })
}
