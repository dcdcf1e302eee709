import { z } from 'zod'
import type { Scalar } from '@/lib/model/wire/values'
import { parseArrayLiteral } from './array-literal'
import { fractionFault } from './calendar'
import type { Column } from './column'
import { refuse } from './field-type'
import { isSpecialValue } from './stored-text'
import { unstorable } from './string'

/** The database judges the items of its own text. What it would round or cut with no word is refused here. */
function itemFault(column: Column, rule: z.ZodType<Scalar>, item: string): string | null | undefined {
  const { type, bounds } = column
  if (isSpecialValue('postgresql', column, item)) return null
  if (type === 'instant' || type === 'time')
    return fractionFault(/:\d\d\.(\d+)/.exec(item)?.[1] ?? '', bounds.fractionDigits)
  if (type === 'boolean' || type === 'bytes' || type === 'enum') return null
  return rule.safeParse(item).error?.issues[0]?.message
}

function literalFault(column: Column, rule: z.ZodType<Scalar>, text: string): string | null {
  const items = parseArrayLiteral(text)?.items
  if (!items)
    return /^[{[]/.test(text) ? 'Must be a list, or an array as in {a,NULL,"b c"}.' : 'Must be a list.'
  for (const [at, item] of items.entries()) {
    const fault = item !== null && itemFault(column, rule, item)
    if (fault) return `Item ${at + 1}: ${fault}`
  }
  return unstorable(text)
}

/** A list is an array of items or, where that cannot say all of it, PostgreSQL's own text. */
export function listRule(column: Column, rule: z.ZodType<Scalar>): z.ZodType<Scalar[] | string> {
  return z.unknown().transform((given, context) => {
    if (typeof given === 'string') {
      const fault = literalFault(column, rule, given)
      return fault ? refuse(context, 'invalid', fault) : given
    }
    if (!Array.isArray(given)) return refuse(context, 'invalid', 'Must be a list.')
    return given.map((item: unknown, at): Scalar => {
      // An item such as NaN has to go back as it came when another item is edited.
      if (typeof item === 'string' && isSpecialValue('postgresql', column, item)) return item
      const result = rule.safeParse(item)
      if (result.success) return result.data
      const [issue] = result.error.issues
      const params = issue?.code === 'custom' ? issue.params : { code: 'invalid' }
      context.addIssue({ code: 'custom', message: issue?.message, params, path: [at] })
      return z.NEVER
    })
  })
}
