import { z } from 'zod'
import { suggest } from '@/lib/model/suggest'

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
