import { z } from 'zod'
import type { Config } from '@/lib/model/config/types'
import { passwordLength } from '@/lib/model/wire/accounts'
import { Refusal } from '@/lib/model/wire/refusal'
import { roleNames } from '@/lib/records/access/permissions'

const { min, max } = passwordLength

export const emailRule = z
  .string('Enter an email address.')
  .trim()
  .toLowerCase()
  .max(254, 'An email address has at most 254 characters.')
  .pipe(z.email('Enter an email address, such as name@example.com.'))

export const passwordRule = z
  .string('Enter a password.')
  .min(min, `A password needs at least ${min} characters.`)
  .max(max, `A password has at most ${max} characters.`)

export const nameRule = z
  .string('Enter a name.')
  .trim()
  .min(1, 'Enter a name.')
  .max(100, 'A name has at most 100 characters.')
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'A name cannot hold control characters.')

export function roleRule(config: Config): z.ZodType<string> {
  const names = roleNames(config)
  const choices = `Choose one of ${names.join(', ')}.`
  return z.string(choices).refine((name) => names.includes(name), {
    error: ({ input }) => `There is no role "${String(input)}". ${choices}`,
  })
}

/** Refuses with a problem at each field that is wrong. */
export function checked<T>(rule: z.ZodType<T>, input: unknown): T {
  const { success, data, error } = rule.safeParse(input)
  if (success) return data
  const problems = error.issues.map(({ path, message }) => ({
    path: path.map(String),
    code: 'invalid',
    message,
  }))
  throw new Refusal(422, problems)
}
