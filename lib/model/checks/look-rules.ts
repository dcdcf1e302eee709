import { z } from 'zod'
import { byShape, keyed, oneOf, refused, settings, text } from '@/lib/model/config/rules'
import type { Column } from '@/lib/model/values/column'
import { badgeColours } from '@/lib/model/values/column'
import { iconFault } from '@/lib/model/look/icon-set'
import { optionsOf } from '@/lib/model/inference/fields'
import type { FieldConfig } from '@/lib/model/config/types'

export const brandRule = settings({
  logo: z.string().min(1),
  colour: z.string().regex(/^#([\da-f]{3}){1,2}$/i, 'expected a hexadecimal colour such as "#0f766e".'),
})

export const iconRule = byShape((icon) => (icon === false ? z.boolean() : text(iconFault)))

const colourRule = oneOf('colour', ['grey', 'gray', 'yellow', ...badgeColours])

const anyChoices = z.union([
  z.array(
    z.union([
      z.string(),
      z.number(),
      z.object({ value: z.union([z.string(), z.number()]), label: z.string() }),
    ]),
  ),
  z.record(z.string(), z.string()),
]) satisfies z.ZodType<FieldConfig['choices']>

/** `siblings` are the field's other settings, whose `choices` may be what gives it values. */
export function coloursRule(column: Pick<Column, 'type' | 'options'>, siblings: unknown): z.ZodType {
  const options = optionsOf(column, anyChoices.safeParse(Object(siblings).choices).data)
  if (!options) return refused('colours need an enum, or "choices".')
  const values = options.map(({ value }) => String(value))
  return byShape((colours) =>
    colours === false
      ? z.boolean()
      : keyed('value', values, (value) => (values.includes(value) ? colourRule : undefined)),
  )
}
