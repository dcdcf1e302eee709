import { z } from 'zod'
import type { Scalar } from '@/lib/model/wire/values'
import type { Column } from './column'

/** What Inlay knows of one value type. Null, lists and fixed choices are handled once, in the registry. */
export interface FieldType {
  /** Takes one item in wire form and gives its canonical form. */
  rule(column: Column): z.ZodType<Scalar>
  /** Text that cannot be parsed comes back as it is, so that the rule names the fault. */
  fromText(text: string): Scalar
  /** Needed only where two canonical forms can mean the same. */
  same?(a: Scalar, b: Scalar): boolean
}

export type FaultCode = 'required' | 'invalid' | 'tooLong' | 'range' | 'precision' | 'option'

export function refuse(context: z.RefinementCtx, code: FaultCode, message: string): never {
  context.addIssue({ code: 'custom', message, params: { code } })
  return z.NEVER
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`
}
