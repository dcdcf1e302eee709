import { allOf, givenEntries, isPlainObject, negated, type Filter } from '@/lib/model/schema/filter-logic'
import type { Where } from '@/lib/model/schema/query'
import type { Column } from '@/lib/model/values/column'
import { unstorable } from '@/lib/model/values/string'
import type { Scalar } from '@/lib/model/wire/values'
import { booleanIs } from '@/lib/storage/sql/booleans'
import type { Comparison, Place } from '@/lib/storage/sql/driver'
import { beyondRange, operandOf } from '@/lib/storage/sql/operand'
import { isDated } from '@/lib/storage/sql/scope'
import { joined, sql } from '@/lib/storage/sql/sql'
import { brokenSpellings } from '@/lib/storage/sqlite/broken-text'
import { textIsOneOf } from '@/lib/storage/values/database-text'
import { compared } from '@/lib/storage/values/zoned-dialect'
import type { PrismaScope } from './client'
import { takesStandIn, type StandIns } from './stand-ins'

const comparisons: Record<string, Comparison> = { lt: '<', lte: '<=', gt: '>', gte: '>=' }

/** As in `client.order.fields.total`. */
function isFieldReference(value: unknown): boolean {
  return typeof value === 'object' && value !== null && 'modelName' in value
}

function asMatched(ref: string, matchedAs: Column['matchedAs']): string {
  if (!matchedAs) return ref
  return matchedAs === 'number' ? `CAST(${ref} AS NUMERIC)` : `${ref} COLLATE ${matchedAs}`
}

/** Translates the filter on one column. What needs no care goes to Prisma as it is, which also validates it. */
export class FieldFilter {
  constructor(
    private readonly scope: PrismaScope,
    private readonly standIns: StandIns,
    private readonly place: Place,
  ) {}

  translate(filter: unknown, inheritedMode?: unknown): Filter {
    const { type, list } = this.place.column
    if (type === 'json' && !list) return this.#json(filter)
    const { mode = inheritedMode, ...operators } = isPlainObject(filter) ? filter : { equals: filter }
    return allOf(
      givenEntries(operators).map(([operator, operand]) => this.#operator(operator, operand, mode)),
    )
  }

  #operator(operator: string, operand: unknown, mode: unknown): Filter {
    const { column } = this.place
    if (operator === 'not') return negated(this.translate(operand, mode))
    if (operator === 'equals' && operand === null)
      return column.nullable || column.list ? this.#on({ equals: null }) : false
    if (column.list) return this.#list(operator, operand)
    if (operator === '$contains' || operator === '$startsWith')
      return this.#matches(operand, operator === '$startsWith')
    if (mode === 'insensitive' || isFieldReference(operand)) return this.#on({ [operator]: operand, mode })
    if (operator === 'equals') return this.#oneOf([operand])
    if (operator === 'in' && Array.isArray(operand)) return this.#oneOf(operand)
    if (operator === '$refersTo' && Array.isArray(operand)) return this.#oneOf(operand, column.matchedAs)
    if (operator === 'notIn' && Array.isArray(operand)) return negated(this.#oneOf(operand))
    const comparison = comparisons[operator]
    return comparison && takesStandIn(column)
      ? this.#compare(comparison, operand)
      : this.#on({ [operator]: operand, mode })
  }

  #on(filter: unknown): Where {
    return { [this.place.column.name]: filter }
  }

  #operands(given: unknown[]): Scalar[] {
    const { column } = this.place
    return given.flatMap((value) =>
      value === null ? [] : (operandOf(this.scope.schema.provider, column, value) ?? []),
    )
  }

  #oneOf(given: unknown[], matchedAs?: Column['matchedAs']): Filter {
    const { column } = this.place
    const values = [...new Set(this.#operands(given))].filter((value) => !beyondRange(column, value))
    if (!values.length) return false
    if (!takesStandIn(column)) return this.#oneOfFew(values)
    const marked = values.some((value) => column.type === 'string' && String(value).includes('\uFFFD'))
    if (marked && this.scope.schema.provider === 'sqlite') return this.#oneOfMarked(values)
    return this.#on(
      this.standIns.condition(column, (ref) =>
        column.databaseType
          ? textIsOneOf(this.scope, column, ref, values)
          : this.scope.dialect.oneOf(column, asMatched(ref, matchedAs), values),
      ),
    )
  }

  /** Prisma has no `in` for a Boolean, and knows one way to store it. Another column carries the condition. */
  #oneOfFew(values: Scalar[]): Filter {
    const { table, column } = this.place
    const { dialect, schema } = this.scope
    const carrier = table.columns.find((other) => takesStandIn(other) && !other.list && other.type !== 'json')
    if (column.type !== 'boolean' || schema.provider === 'postgresql' || !carrier)
      return { OR: values.map((value) => this.#on(value)) }
    const condition = this.standIns.condition(carrier, (carrierRef) => {
      const ref = carrierRef.slice(0, -dialect.quote(carrier.dbName).length) + dialect.quote(column.dbName)
      return joined(
        values.map((value) => booleanIs(schema.provider, ref, value)),
        ' OR ',
      )
    })
    return { [carrier.name]: condition }
  }

  #oneOfMarked(values: Scalar[]): Filter {
    const { scope, place } = this
    return this.#on(
      this.standIns.condition(place.column, async (ref) => {
        const spellings = await brokenSpellings(scope, place, values)
        return sql`${scope.dialect.oneOf(place.column, ref, values)} OR ${ref} IN (${spellings.join(', ')})`
      }),
    )
  }

  #compare(comparison: Comparison, operand: unknown): Filter {
    const { scope, place } = this
    const { column } = place
    const [value] = this.#operands([operand])
    if (value === undefined) return false
    const beyond = beyondRange(column, value)
    if (beyond) return beyond > 0 === comparison.startsWith('<') && this.translate({ not: null })
    const dates = isDated(column) ? scope.dialect.dates : undefined
    return this.#on(
      this.standIns.condition(
        column,
        (ref) =>
          dates?.compare(scope, place, ref, comparison, value) ??
          compared(scope.dialect, column, ref, comparison, value),
      ),
    )
  }

  #matches(text: unknown, anchored: boolean): Filter {
    const { column } = this.place
    if (typeof text !== 'string' || !takesStandIn(column))
      throw new Error(`"${column.name}" cannot be searched for that.`)
    if (unstorable(text)) return false
    const { dialect } = this.scope
    const asText = (ref: string): string =>
      column.databaseType && this.scope.schema.provider === 'mysql' ? dialect.read(column, ref) : ref
    return this.#on(this.standIns.condition(column, (ref) => dialect.matches(asText(ref), text, anchored)))
  }

  #list(operator: string, operand: unknown): Filter {
    const { column } = this.place
    if (operator === 'has' && operand !== null) return this.#list('hasEvery', [operand])
    const exact =
      Array.isArray(operand) && operand.length > 0 && takesStandIn(column) && column.type !== 'json'
    if (!exact) return this.#on({ [operator]: operand })
    const values = this.#operands(operand)
    if (values.length < operand.length && operator !== 'hasSome') return false
    return this.#on({ [operator]: this.standIns.value(column, this.scope.dialect.bind(column, values)) })
  }

  /** `null` is SQL NULL and bare text is JSON text. Inside an operator, a value means what it does to Prisma. */
  #json(filter: unknown): Filter {
    const { column } = this.place
    if (filter === null) return column.nullable ? this.#on({ equals: this.scope.prisma.dbNull }) : false
    if (typeof filter === 'string') {
      return this.#on({ equals: this.standIns.value(column, this.scope.dialect.bind(column, filter)) })
    }
    const entries = isPlainObject(filter) ? givenEntries(filter) : null
    const [operator, operand] = entries?.length === 1 ? (entries[0] ?? []) : []
    if (operand === null) return operator === 'not' ? negated(this.#json(null)) : this.#json(null)
    return entries?.length === 0 || this.#on(filter)
  }
}
