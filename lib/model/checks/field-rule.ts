import { z } from 'zod'
import { fileRule } from '@/lib/model/config/files'
import { byShape, func, keyed, oneOf, refused, settings, text, validator } from '@/lib/model/config/rules'
import { fieldZoneRule } from '@/lib/model/config/stored-zones'
import { findField } from '@/lib/model/entities/lookup'
import type { Entity, Field, Widget } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import type { ValueType } from '@/lib/model/values/column'
import { fieldComponentRules } from './custom-rules'
import { coloursRule } from './look-rules'
import { permissionRule } from './permission-rules'
import { hashRule } from './secret-rules'

const widgetTypes: Record<Widget, ValueType[]> = {
  text: ['string'],
  longText: ['string'],
  markdown: ['string'],
  richText: ['string'],
  email: ['string'],
  url: ['string'],
  colour: ['string'],
  money: ['decimal', 'int', 'bigint', 'float'],
}

export const widgetNames = Object.keys(widgetTypes)

/** Runs over what `valuesIn` finds in a setting, each of which the field must be able to hold. */
function holdable(field: Field, valuesIn: (setting: unknown) => unknown[]): z.ZodType {
  return z.unknown().superRefine((setting, context) => {
    for (const value of valuesIn(setting)) {
      const result = checkValue(field, value)
      if (result.ok) continue
      context.addIssue({
        code: 'custom',
        message: `"${String(value)}" does not fit "${field.name}". ${result.message}`,
      })
    }
  })
}

/** Settings that fields and relations share. */
export function memberRules(
  entity: Entity,
  roles: string[],
): Record<string, z.ZodType> & { when: z.ZodType } {
  return {
    access: settings({ read: permissionRule(roles), write: permissionRule(roles) }),
    label: z.string(),
    help: z.string(),
    hidden: z.boolean(),
    readOnly: z.boolean(),
    required: z.boolean(),
    when: keyed(
      'field',
      entity.fields.map(({ name }) => name),
      (name) => {
        const field = findField(entity, name)
        return field && holdable(field, (setting) => [setting].flat())
      },
    ),
  }
}

function choicesRule(field: Field): z.ZodType {
  const value = z.union([z.string(), z.number()])
  const choices = z.union(
    [z.array(z.union([value, z.object({ value, label: z.string() })])), z.record(z.string(), z.string())],
    {
      error: 'expected a list of values, or an object that maps each value to its label',
    },
  )
  const values = choices.transform((given): unknown[] =>
    Array.isArray(given)
      ? given.map((item) => (typeof item === 'object' ? item.value : item))
      : Object.keys(given),
  )
  return values.pipe(z.array(holdable({ ...field, list: false }, (item) => [item])))
}

export function fieldRule(entity: Entity, field: Field, roles: string[], given: unknown): z.ZodType {
  const fitting = Object.entries(widgetTypes).flatMap(([name, types]) =>
    types.includes(field.type) ? [name] : [],
  )
  return settings({
    ...memberRules(entity, roles),
    access: settings({
      read: entity.key.includes(field.name)
        ? refused('a key is part of every address, and cannot be hidden.')
        : permissionRule(roles),
      write: permissionRule(roles),
      reveal:
        field.secret || field.type === 'json'
          ? permissionRule(roles)
          : refused('this field is no secret. Set "secret: true" if it is one.'),
    }),
    validate: validator,
    slugFrom:
      field.type === 'string' && !field.list
        ? z
            .array(
              oneOf(
                'field',
                entity.fields.filter((other) => other !== field && !other.secret).map(({ name }) => name),
              ),
            )
            .min(1)
        : refused('a slug needs a String field.'),
    slugFollows: z.boolean(),
    ...fieldComponentRules(field),
    widget: text((name) => {
      if (fitting.includes(name)) return undefined
      return `no widget "${name}" for a ${field.type} field.${fitting.length > 0 ? ` Choose from ${fitting.join(', ')}.` : ''}`
    }),
    secret: z.boolean(),
    hash: hashRule(entity, field),
    isHash: func,
    storedTimeZone: fieldZoneRule(field),
    file: fileRule(entity, field),
    default: byShape((value) => (typeof value === 'function' ? func : holdable(field, () => [value]))),
    choices: choicesRule(field),
    colours: coloursRule(field, given),
  })
}
