import { z } from 'zod'
import { untilFirstFault } from '@/lib/model/wire/first-fault'
import type { Path } from '@/lib/model/wire/refusal'
import type { Plan } from './plan'

const isObject = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Left as it is for the next level to check, so that depth is limited before anything recurses. */
const object = z.custom<Record<string, unknown>>(isObject, 'Expected an object.')

const target = z.union([z.string(), z.strictObject({ ref: z.string() })], {
  error: 'Expected a key as a string, or { "ref": … } for a new row.',
})

export const changeShape = z.strictObject({
  values: object.optional(),
  base: object.optional(),
  ref: z.string().optional(),
  relations: object.optional(),
})

export const seenShape = z.strictObject({
  base: object.optional(),
  relations: z
    .record(z.string(), z.array(z.looseObject({ key: z.string('A row needs its key, as a string.') })))
    .optional(),
})

const removal = z.union([z.string().transform((key) => ({ key })), z.looseObject({ key: z.string() })], {
  error: 'Expected a key as a string, or { "key": …, "base": … }.',
})

export const toOneShape = z
  .strictObject({
    link: target.nullable().optional(),
    create: object.optional(),
    update: object.optional(),
    remove: z.literal(true).optional(),
    delete: z.literal(true).optional(),
    base: object.optional(),
    relations: object.optional(),
  })
  .refine(
    (edit) =>
      [edit.link, edit.create, edit.update, edit.remove, edit.delete].filter((part) => part !== undefined)
        .length === 1,
    'A to-one relation takes one of link, create, update and remove.',
  )
  .refine(
    (edit) => edit.remove ?? edit.delete ?? (!edit.base && !edit.relations),
    'In a to-one relation, base and relations go only with remove.',
  )

export const toManyShape = z.strictObject({
  create: z.array(object).optional(),
  update: z.array(z.looseObject({ key: z.string("An update needs its row's key, as a string.") })).optional(),
  link: z.array(target).optional(),
  remove: z.array(removal).optional(),
  order: z.array(target).optional(),
})

export function parseShape<T>(plan: Plan, shape: z.ZodType<T>, given: unknown, path: Path): T | undefined {
  const result = shape.safeParse(given, untilFirstFault)
  for (const issue of result.error?.issues ?? []) {
    const steps = issue.path.map((step) => (typeof step === 'number' ? step : String(step)))
    plan.refuse([...path, ...steps], 'malformed', issue.message)
  }
  return result.data
}
