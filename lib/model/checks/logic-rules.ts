import { z } from 'zod'
import { eventNames } from '@/lib/model/config/events'
import {
  byShape,
  func,
  keyed,
  needing,
  oneOf,
  oneOrMany,
  refused,
  settings,
  text,
  validator,
} from '@/lib/model/config/rules'
import { findRelation, resolvePath } from '@/lib/model/entities/lookup'
import { suggest } from '@/lib/model/entities/suggest'
import type { Entity, Field, Model } from '@/lib/model/entities/types'
import { stampsOf } from '@/lib/model/inference/managed'
import { componentRule, customPartsRule } from './custom-rules'
import { memberRules, widgetNames } from './field-rule'
import { coloursRule } from './look-rules'
import { memberNames } from './paths'
import { permissionRule, rowPermissionRule } from './permission-rules'
import { softDeleteRule } from './soft-delete-rule'

const plainTypes = [
  'string',
  'int',
  'bigint',
  'float',
  'decimal',
  'boolean',
  'instant',
  'date',
  'time',
  'json',
]

export const listenersRule = keyed('event', [...eventNames], (name) =>
  eventNames.some((event) => event === name) ? oneOrMany(func) : undefined,
)

const plainRules = (given: unknown): Record<string, z.ZodType> => ({
  label: z.string(),
  help: z.string(),
  type: oneOf('type', plainTypes),
  widget: oneOf('widget', widgetNames),
  choices: z.union([z.array(z.unknown()), z.record(z.string(), z.string())]),
  colours: coloursRule({ type: 'string' }, given),
})

function freshNames(entity: Entity, noun: string, rule: z.ZodType, taken: string[] = []): z.ZodType {
  return keyed(noun, [], (name) => {
    if (taken.includes(name))
      return refused(`${entity.name} already has a field "${name}". Choose another name.`)
    return /^[A-Za-z]\w*$/.test(name)
      ? rule
      : refused('a name has only letters, digits and "_", and starts with a letter.')
  })
}

function stampsRule(entity: Entity, suffix: 'at' | 'by', more: Record<string, z.ZodType>): z.ZodType {
  const fitting = entity.fields.filter(({ type, list }) => !list && (suffix === 'by' || type === 'instant'))
  const field = oneOf(
    suffix === 'at' ? 'DateTime field' : 'field',
    fitting.map(({ name }) => name),
  )
  const stamp = z.preprocess((name) => (name === false ? undefined : name), field.optional())
  const usual = Object.values(stampsOf(fitting, true, suffix)).some(Boolean)
  const ending = suffix === 'at' ? 'At' : 'By'
  return byShape((setting) => {
    if (typeof setting !== 'boolean') return settings({ created: stamp, updated: stamp, ...more })
    if (!setting || usual) return z.boolean()
    return refused(
      `${entity.name} has no created${ending} or updated${ending}. Name the fields: { created: …, updated: … }.`,
    )
  })
}

/** Settings of an entity that add behaviour, where the others only describe. */
export function logicRules(model: Model, entity: Entity, roles: string[]): Record<string, z.ZodType> {
  const fieldsWhere = (noun: string, fits: (field: Field) => boolean): z.ZodType =>
    oneOf(
      noun,
      entity.fields.filter((field) => !field.list && fits(field)).map(({ name }) => name),
    )
  const stored = [...entity.fields, ...entity.relations].map(({ name }) => name)
  const source = text((path) => {
    const field = resolvePath(model, entity, path)?.field
    if (field)
      return field.computed ? `"${path}" is computed itself. Name the fields that it comes from.` : undefined
    if (findRelation(entity, path))
      return `"${path}" is a relation. Name one of its fields, as in "${path}.id".`
    return `no field "${path}".${suggest(path, stored)}`
  })
  const permission = permissionRule(roles)
  const rows = rowPermissionRule(model, entity, roles)
  const computed = byShape((given) =>
    settings({
      ...plainRules(given),
      hidden: z.boolean(),
      access: settings({ read: permission }),
      from: z.array(source),
      value: func,
      cell: componentRule,
    }),
  )
  const input = byShape((given) =>
    settings({
      ...plainRules(given),
      required: z.boolean(),
      default: z.unknown(),
      validate: validator,
      input: componentRule,
    }),
  )
  const action = settings({
    label: z.string(),
    confirm: z.string(),
    input: freshNames(entity, 'input', input),
    when: memberRules(entity, roles).when,
    bulk: z.boolean(),
    access: permission,
    run: func,
  })
  const section = settings({
    title: z.string(),
    help: z.string(),
    tab: z.string(),
    fields: z.array(oneOf('field', memberNames(entity))),
  })
  const parents = entity.relations.filter(({ kind }) => kind === 'belongsTo').map(({ name }) => name)
  const unique = (name: string): boolean => entity.uniques.some((names) => names.join() === name)
  return {
    extends: refused('expected a fragment, which is an object of entity settings, or a list of them.'),
    computed: freshNames(entity, 'computed field', needing(computed, 'from', 'value'), stored),
    sections: z.array(needing(section, 'fields')),
    validate: oneOrMany(validator),
    actions: freshNames(entity, 'action', needing(action, 'run')),
    panels: customPartsRule('panel', roles),
    on: listenersRule,
    timestamps: stampsRule(entity, 'at', { touch: z.array(oneOf('to-one relation', parents)) }),
    blame: stampsRule(entity, 'by', { value: func }),
    address: fieldsWhere(
      'unique text field',
      ({ name, type, secret }) => type === 'string' && !secret && unique(name),
    ),
    version: fieldsWhere(
      'whole-number field',
      ({ name, type, foreignKey }) =>
        (type === 'int' || type === 'bigint') && !entity.key.includes(name) && !foreignKey,
    ),
    softDelete: softDeleteRule(entity),
    access: settings({ read: rows, create: rows, update: rows, delete: rows }),
  }
}
