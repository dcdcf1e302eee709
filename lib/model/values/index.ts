import { z } from 'zod'
import type { Scalar, Value } from '@/lib/model/wire/values'
import { parseArrayLiteral } from './array-literal'
import { bigint } from './bigint'
import { boolean } from './boolean'
import { bytes } from './bytes'
import type { Column, Option, ValueType } from './column'
import { date } from './date'
import { decimal } from './decimal'
import { enumeration } from './enumeration'
import { refuse, type FieldType } from './field-type'
import { float } from './float'
import { instant } from './instant'
import { int } from './int'
import { json } from './json'
import { listRule } from './list'
import { listItems } from './list-text'
import { string } from './string'
import { time } from './time'

type RuledColumn = Column & { required?: boolean }

export type Checked = { ok: true; value: Value } | { ok: false; code: string; message: string }

const types: Record<ValueType, FieldType> = {
  string,
  int,
  bigint,
  float,
  decimal,
  boolean,
  instant,
  date,
  time,
  json,
  bytes,
  enum: enumeration,
}

function cached<T>(build: (column: RuledColumn) => T): (column: RuledColumn) => T {
  const cache = new WeakMap<Column, T>()
  return (column) => {
    const built = cache.get(column) ?? build(column)
    cache.set(column, built)
    return built
  }
}

const typeRule = cached((column) => types[column.type].rule(column))

function optionsMessage(options: Option[]): string {
  const names = options.slice(0, 12).map((option) => option.value)
  return `Must be one of: ${names.join(', ')}${options.length > names.length ? ', …' : '.'}`
}

function itemRule(column: Column): z.ZodType<Scalar> {
  const { options } = column
  const rule = typeRule(column)
  if (!options) return rule
  const allowed = new Set(options.map((option) => rule.safeParse(option.value).data))
  return rule.transform((item, context) =>
    allowed.has(item) ? item : refuse(context, 'option', optionsMessage(options)),
  )
}

/** Takes a value in wire form, and gives its canonical form if the column can keep it exactly. */
const ruleFor = cached((column): z.ZodType<Value> => {
  const rule = column.list ? listRule(column, itemRule(column)) : itemRule(column)
  if (column.nullable && !column.required) return rule.nullable()
  return z
    .unknown()
    .transform((value, context): unknown => value ?? refuse(context, 'required', 'A value is required.'))
    .pipe(rule)
})

export function checkValue(column: RuledColumn, value: unknown): Checked {
  const result = ruleFor(column).safeParse(value)
  if (result.success) return { ok: true, value: result.data }
  const [issue] = result.error.issues
  const [index] = issue?.path ?? []
  const code = issue?.code === 'custom' ? String(issue.params?.code) : 'invalid'
  const place = typeof index === 'number' ? `Item ${index + 1}: ` : ''
  return { ok: false, code, message: place + (issue?.message ?? 'Not a valid value.') }
}

function itemFromText(column: Column, text: string): Scalar {
  const wanted = text.trim().toLowerCase()
  const option =
    column.options?.find(({ value }) => String(value) === text) ??
    column.options?.find(({ value, label }) =>
      [String(value).toLowerCase(), label.toLowerCase()].includes(wanted),
    ) ??
    column.options?.find(({ label }) => label.toLowerCase().replace('-', ' ') === wanted)
  return option?.value ?? types[column.type].fromText(text)
}

/** Turns typed, pasted or query-string text into a candidate for `checkValue`. */
export function fromText(column: Column, text: string): Value {
  if (column.list && parseArrayLiteral(text)?.plain === false) return text
  if (column.list) return listItems(text, column.type === 'json').map((item) => itemFromText(column, item))
  return column.type !== 'string' && text.trim() === '' ? null : itemFromText(column, text)
}

function sameItem(column: Column, a: Scalar | undefined, b: Scalar | undefined): boolean {
  if (a === b) return true
  if (a === undefined || b === undefined) return false
  const [first = a, second = b] = [a, b].map((item) => typeRule(column).safeParse(item).data)
  return types[column.type].same?.(first, second) ?? first === second
}

/** Whether two values mean the same, however each is spelt. A value that breaks the rule equals only itself. */
export function sameValue(column: Column, a: Value, b: Value): boolean {
  if (a === null || b === null) return a === b
  if (!Array.isArray(a) && !Array.isArray(b)) return sameItem(column, a, b)
  if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false
  return a.every((item, index) => sameItem(column, item, b[index]))
}
