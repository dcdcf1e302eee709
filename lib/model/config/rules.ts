import { z } from 'zod'
import { suggest } from '@/lib/model/entities/suggest'

/** An object whose keys are names, each with a rule of its own. An unknown key gets a hint. */
export function keyed(
  noun: string,
  names: string[],
  ruleOf: (name: string, value: unknown) => z.ZodType | undefined,
): z.ZodType {
  return z.record(z.string(), z.unknown()).superRefine((object, context) => {
    for (const [name, value] of Object.entries(object)) {
      if (value === undefined) continue
      const rule = ruleOf(name, value)
      const issues = rule
        ? (rule.safeParse(value).error?.issues ?? [])
        : [{ path: [], message: `no ${noun} "${name}".${suggest(name, names)}` }]
      for (const { path, message } of issues)
        context.addIssue({ code: 'custom', path: [name, ...path], message })
    }
  })
}

/** An object of optional settings. */
export function settings(rules: Record<string, z.ZodType>): z.ZodType {
  return keyed('setting', Object.keys(rules), (name) =>
    Object.hasOwn(rules, name) ? rules[name] : undefined,
  )
}

/** Text that `fault` finds nothing wrong with. */
export function text(fault: (value: string) => string | undefined): z.ZodType<string> {
  return z.string().superRefine((value, context) => {
    const message = fault(value)
    if (message) context.addIssue({ code: 'custom', message })
  })
}

export const oneOf = (noun: string, names: string[]): z.ZodType<string> =>
  text((name) => (names.includes(name) ? undefined : `no ${noun} "${name}".${suggest(name, names)}`))

export const func = z.custom((value) => typeof value === 'function', 'expected a function')

export const refused = (message: string): z.ZodType => z.never({ error: message })

/** Picks a rule by the look of the value. A union would only say that none of its rules matched. */
export function byShape(ruleOf: (value: unknown) => z.ZodType): z.ZodType {
  return z.unknown().superRefine((value, context) => {
    for (const { path, message } of ruleOf(value).safeParse(value).error?.issues ?? []) {
      context.addIssue({ code: 'custom', path, message })
    }
  })
}

export const oneOrMany = (rule: z.ZodType): z.ZodType =>
  byShape((value) => (Array.isArray(value) ? z.array(rule) : rule))

export const validator = z.custom((value) => !!value && '~standard' in Object(value), 'expected a zod schema')

/** Settings of which some have to be there. */
export function needing(rule: z.ZodType, ...names: string[]): z.ZodType {
  return byShape(() => rule).superRefine(
    (value, context) => {
      for (const name of names.filter(
        (needed) => typeof value === 'object' && Object(value)[needed] === undefined,
      )) {
        context.addIssue({ code: 'custom', message: `"${name}" is missing.` })
      }
    },
    { when: () => true },
  )
}
