import { z } from 'zod'
import { checkValue } from '@/lib/fields'
import { findField } from '@/lib/model/lookup'
import type { Entity, Field, Widget } from '@/lib/model/types'
import type { ValueType } from '@/lib/schema/types'
import { keyed, settings, text } from './rules'

const widgetTypes: Record<Widget, ValueType[]> = {
  text: ['string'],
  longText: ['string'],
  markdown: ['string'],
  email: ['string'],
  url: ['string'],
  colour: ['string'],
  money: ['decimal', 'int', 'bigint', 'float'],
}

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
export function memberRules(entity: Entity): Record<string, z.ZodType> {
  return {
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

export function fieldRule(entity: Entity, field: Field): z.ZodType {
  const fitting = Object.entries(widgetTypes).flatMap(([name, types]) =>
    types.includes(field.type) ? [name] : [],
  )
  return settings({
    ...memberRules(entity),
    widget: text((name) => {
      if (fitting.includes(name)) return undefined
      return `no widget "${name}" for a ${field.type} field.${fitting.length > 0 ? ` Choose from ${fitting.join(', ')}.` : ''}`
    }),
    secret: z.boolean(),
    default: holdable(field, (value) => [value]),
    choices: choicesRule(field),
  })
}
