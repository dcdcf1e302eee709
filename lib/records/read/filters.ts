import { isToMany, targetOf } from '@/lib/model/entities/lookup'
import { unmarkedRows } from '@/lib/model/entities/soft-delete'
import { matching, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Field, Relation } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import { checkValue, fromText } from '@/lib/model/values'
import { isSpecialValue } from '@/lib/model/values/stored-text'
import { startOfDay } from '@/lib/model/values/stored-zone'
import { operatorsFor } from '@/lib/model/values/traits'
import { namedFilter } from '@/lib/model/wire/dashboard'
import { deletedFilter, operators, type Operator } from '@/lib/model/wire/rows'
import type { Value } from '@/lib/model/wire/values'
import { rowsLive, type Context } from '@/lib/records/access/context'
import { deletedRows } from '@/lib/records/access/live-rows'
import { reachableRows, withKeys } from './find'
import { parseKeys, unbound } from './keys'
import { badParameter, isPolymorphic, readablePath } from './parameters'

interface Filter {
  parameter: string
  operator: Operator
  texts: string[]
}

const mostOperands = 500
const mostFilters = 50

/** Nests a filter under each of `relations`. Through a to-many, any one row that the user can see may match. */
export function through(context: Context, relations: Relation[], where: Where): Where {
  return relations.reduceRight((inner, relation) => {
    const visible = all(inner, reachableRows(context, relation))
    return { [relation.name]: { [isToMany(relation) ? 'some' : 'is']: visible } }
  }, where)
}

function saysYes({ parameter, texts: [text = ''] }: Omit<Filter, 'operator'>): boolean {
  if (['true', '1', ''].includes(text)) return true
  if (['false', '0'].includes(text)) return false
  throw badParameter(parameter, `"${parameter}" takes true or false.`)
}

function operand({ inlay }: Context, field: Field, parameter: string, text: string): Value {
  const item = unbound(field)
  const midnight = field.type === 'instant' && /^\d{4}-\d\d-\d\d$/.test(text)
  const result = checkValue(
    item,
    field.type === 'string' ? text : fromText(item, midnight ? startOfDay(field, text) : text),
  )
  if (!result.ok && isSpecialValue(inlay.db.provider, field, text)) return text
  if (!result.ok)
    throw badParameter(parameter, `${field.label} cannot be compared with "${text}". ${result.message}`)
  return result.value
}

function fieldFilter(context: Context, field: Field, filter: Filter): Where {
  const { parameter, operator, texts } = filter
  const offered = operatorsFor(field)
  if (!offered.includes(operator)) {
    throw badParameter(
      parameter,
      `${field.label} cannot be filtered with "${operator}". Use ${offered.join(', ') || 'another field'}.`,
    )
  }
  const is = (condition: unknown): Where => ({ [field.name]: condition })
  if (operator === 'null') {
    if (field.list) return is({ isEmpty: saysYes(filter) })
    return saysYes(filter) ? is(null) : field.nullable ? { NOT: is(null) } : {}
  }
  if (!field.list && (operator === 'contains' || operator === 'startsWith')) {
    if (texts[0]?.includes('\0'))
      throw badParameter(parameter, 'Text to search for cannot hold a NUL character.')
    return is({ [`$${operator}`]: texts[0] })
  }
  const values = texts.map((text) => operand(context, field, parameter, text))
  if (field.list) return operator === 'ne' ? { NOT: is({ hasSome: values }) } : is({ hasSome: values })
  if (operator === 'in') return { OR: field.type === 'boolean' ? values.map(is) : [is({ in: values })] }
  // SQL would drop the NULLs from "is not x", which nobody who filters a list expects.
  if (operator === 'ne') return { OR: [is({ not: values[0] }), ...(field.nullable ? [is(null)] : [])] }
  return is({ [operator === 'eq' ? 'equals' : operator]: values[0] })
}

function relationFilter(context: Context, entity: Entity, relation: Relation, filter: Filter): Where {
  const { parameter, operator, texts } = filter
  const target = targetOf(context.model, relation)
  const unset = { OR: relation.fields.map((name) => ({ [name]: null })) }
  if (operator === 'null') {
    const visible = reachableRows(context, relation)
    const none = isToMany(relation) ? { none: visible ?? {} } : visible ? { isNot: visible } : { is: null }
    // The rows under a soft-deleted one rise to the top of their tree, where they can still be found.
    const live = entity.tree === relation.name && rowsLive(context, entity.name)
    const unheld = live ? { OR: [unset, { [relation.name]: { is: { NOT: live } } }] } : unset
    const empty = relation.kind === 'belongsTo' ? unheld : { [relation.name]: none }
    return saysYes(filter) ? empty : { NOT: empty }
  }
  if (operator !== 'eq' && operator !== 'ne' && operator !== 'in') {
    throw badParameter(
      parameter,
      `${relation.label} is a relation. Use eq, ne, in or null, or name one of its fields.`,
    )
  }
  const keys = parseKeys(context, target, texts)
  if (keys.length < texts.length)
    throw badParameter(parameter, `"${texts.join()}" is not a key of ${target.name}.`)
  const direct =
    relation.kind === 'belongsTo' && relation.targetFields.toSorted().join() === target.key.toSorted().join()
  const tuples = keys.map((key) => tupleOf(relation.targetFields, key))
  const linked = direct
    ? all({ OR: matching(entity, relation.fields, tuples) }, relation.constants)
    : through(context, [relation], withKeys(target, keys))
  if (operator !== 'ne') return linked
  return relation.kind === 'belongsTo' ? { OR: [{ NOT: linked }, unset] } : { NOT: linked }
}

function parseFilter(context: Context, entity: Entity, parameter: string, given: string[]): Where {
  const steps = parameter.split('.').slice(1)
  const operator = operators.find((name) => name === steps.at(-1))
  if (!operator || steps.length < 2) {
    throw badParameter(
      parameter,
      `A filter is written where.{field}.{operator}, with one of ${operators.join(', ')}.`,
    )
  }
  const resolved = readablePath(context, entity, steps.slice(0, -1).join('.'), parameter)
  const { field, relations } = resolved
  const last = relations.at(-1)
  if (isPolymorphic(context, resolved) && (field || relations.length > 1 || !last?.constants)) {
    throw badParameter(parameter, 'Rows cannot be filtered through a polymorphic relation.')
  }
  const lists =
    operator !== 'in'
      ? given.map((text) => [text])
      : [given.length > 1 ? given : (given[0]?.split(',') ?? [])]
  if (lists.flat().length > mostOperands)
    throw badParameter(parameter, `A filter takes at most ${mostOperands} values.`)
  const before = relations.slice(0, -1)
  const owner = before.reduce((_, relation) => targetOf(context.model, relation), entity)
  return all(
    ...lists.map((texts) => {
      const filter = { parameter, operator, texts }
      if (field) return through(context, relations, fieldFilter(context, field, filter))
      return last && through(context, before, relationFilter(context, owner, last, filter))
    }),
  )
}

function deletionFilter(entity: Entity, text: string | null): Where | undefined {
  if (text === null) return undefined
  if (!entity.softDelete)
    throw badParameter(deletedFilter, `${entity.name} has no field that marks a row as deleted (softDelete).`)
  return saysYes({ parameter: deletedFilter, texts: [text] }) ? deletedRows(entity) : unmarkedRows(entity)
}

/** Reads every `where.{path}.{operator}` parameter. `in` takes the parameter repeated, or once with commas. */
export function parseFilters(context: Context, entity: Entity, params: URLSearchParams): Where {
  const names = [...new Set(params.keys())].filter(
    (name) => /^where\b/.test(name) && name !== namedFilter && name !== deletedFilter,
  )
  if (names.length > mostFilters) throw badParameter('where', `A list takes at most ${mostFilters} filters.`)
  return all(
    deletionFilter(entity, params.get(deletedFilter)),
    ...names.map((name) => parseFilter(context, entity, name, params.getAll(name))),
  )
}
