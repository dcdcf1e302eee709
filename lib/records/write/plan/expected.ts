import { own } from '@/lib/model/collections/own'
import { getField } from '@/lib/model/entities/lookup'
import { asHeldBy, identity, referredTuple, tupleOf, type Tuple } from '@/lib/model/entities/tuples'
import type { Relation } from '@/lib/model/entities/types'
import type { Value, Values } from '@/lib/model/wire/values'
import type { PlanRow } from './plan'

/** No valid text holds a lone surrogate, so no real value looks like a stand-in. */
const standInMark = '\udc00'
const longestChain = 100

export const isStandIn = (value: Value): boolean => typeof value === 'string' && value.startsWith(standInMark)

/**
 * What a column will hold once the plan is carried out. A value that the database has yet to generate is a
 * stand-in, equal only to itself, so that keys can be compared before they exist.
 */
export function expected(row: PlanRow, name: string, chain = 0): Value {
  const field = getField(row.entity, name)
  for (const [holder, { target }] of chain < longestChain ? row.links : []) {
    const referenced = holder.targetFields[holder.fields.indexOf(name)]
    if (!target || referenced === undefined || (target === row && referenced === name)) continue
    const value = expected(target, referenced, chain + 1)
    return isStandIn(value) ? value : asHeldBy(field, value)
  }
  const set = own(row.set, name)
  if (set !== undefined) return set
  if (row.before) return own(row.before, name) ?? null
  return field.generated ? `${standInMark}${row.id}.${name}` : null
}

export const expectedTuple = (row: PlanRow, fields: string[]): Tuple =>
  fields.map((name) => expected(row, name))

/** The row as far as it is known by now: what has yet to be generated is `null`. */
export function knownValues(row: PlanRow): Values {
  if (row.current) return row.current
  const names = row.entity.fields.map(({ name }) => name).filter((name) => !row.before || name in row.before)
  return Object.fromEntries(
    names.map((name) => {
      const value = expected(row, name)
      return [name, isStandIn(value) ? null : value]
    }),
  )
}

/** Whether the plan changes any of these columns. */
export function changes(row: PlanRow, fields: string[]): boolean {
  return !row.before || identity(expectedTuple(row, fields)) !== identity(tupleOf(fields, row.before))
}

/** Whether a stored row's foreign key, as stored, leads to `target`. */
export function pointedAt(row: PlanRow, holder: Relation, target: PlanRow, same = identity): boolean {
  if (!row.before || !target.before) return false
  const tuple = referredTuple(row.entity, holder.fields, row.before)
  return (
    !tuple.includes(null) &&
    same(tuple) === same(tupleOf(holder.targetFields, target.before)) &&
    Object.entries(holder.constants ?? {}).every(([name, value]) => row.before?.[name] === value)
  )
}
