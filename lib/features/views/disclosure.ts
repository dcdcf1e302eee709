import { isDeepStrictEqual } from 'node:util'
import { resolvePath, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import type { User } from '@/lib/model/wire/accounts'
import type { Context } from '@/lib/records/access/context'
import { granted, rightsOf } from '@/lib/records/access/rights'
import { parseFilters } from '@/lib/records/read/filters'
import { union, withKeys } from '@/lib/records/read/find'
import { parseKeys } from '@/lib/records/read/keys'
import { hasMasks, maskColumns, maskRow } from '@/lib/records/read/masks'
import { searchFilter } from '@/lib/records/read/search'

/** One value in a view's query, which its author may have taken from a row. */
interface Operand {
  entity: Entity
  /** The fields that it is compared with. */
  fields: string[]
  /** Matches the rows that would have told the user as much. */
  where: Where
}

const mostWords = 20

function fieldOperand(
  context: Context,
  entity: Entity,
  field: Field,
  given: string,
  text: string,
): Operand[] {
  // The user knows fixed choices from the model.
  if (field.type === 'boolean' || field.options?.some(({ value }) => String(value) === text)) return []
  const isBound = /^[gl]te?$/.test(given) && field.type !== 'string'
  const operator =
    isBound || ['contains', 'startsWith'].includes(given) || (field.list && given === 'in') ? given : 'eq'
  const where = parseFilters(
    context,
    entity,
    new URLSearchParams({ [`where.${field.name}.${operator}`]: text }),
  )
  return [{ entity, fields: [field.name], where }]
}

/** A search also goes through related rows, whose values may be masked. */
function searchOperands(context: Context, entity: Entity, text: string): Operand[] {
  const related = entity.list.search.flatMap((path): Operand[] => {
    const { entity: owner, field, relations = [] } = resolvePath(context.model, entity, path) ?? {}
    if (!owner || !field || relations.length === 0 || !hasMasks(context, owner)) return []
    const words = text.trim().split(/\s+/).slice(0, mostWords)
    const where = { OR: words.map((word) => searchFilter(context, owner, word, [field.name])) }
    return [{ entity: owner, fields: [field.name], where }]
  })
  return [{ entity, fields: entity.list.search, where: searchFilter(context, entity, text) }, ...related]
}

function operandsOf(context: Context, entity: Entity, query: URLSearchParams): Operand[] {
  return [...query].flatMap(([name, given]): Operand[] => {
    if (name === 'q') return searchOperands(context, entity, given)
    const [, path = '', operator = ''] = /^where\.(.+)\.(\w+)$/.exec(name) ?? []
    const resolved = resolvePath(context.model, entity, path)
    if (!resolved || operator === 'null') return []
    const { field, entity: owner } = resolved
    const texts = operator === 'in' && query.getAll(name).length === 1 ? given.split(',') : [given]
    return texts.flatMap((text) =>
      field
        ? fieldOperand(context, owner, field, operator, text)
        : { entity: owner, fields: [], where: withKeys(owner, parseKeys(context, owner, [text])) },
    )
  })
}

/** Whether the user may read every row that the author may, in the entities that a view reaches. */
export function seesAsMuch(
  context: Context,
  author: User | undefined,
  entity: Entity,
  query: string,
): boolean {
  const { model, inlay, rights } = context
  const paths = [...new URLSearchParams(query).keys()].map((name) => name.split('.').slice(1, -1).join('.'))
  const relations = paths.flatMap((path) => resolvePath(model, entity, path)?.relations ?? [])
  const ruled = [entity, ...relations.map((relation) => targetOf(model, relation))].filter(
    ({ partial }) => partial,
  )
  if (ruled.length === 0 || !author) return ruled.length === 0
  const theirs = rightsOf(inlay.model, inlay.config, author)
  return ruled.every((one) => isDeepStrictEqual(granted(theirs, one, 'read'), granted(rights, one, 'read')))
}

export const seesOnlySome = ({ inlay }: Context, author: User, entity: Entity): boolean =>
  granted(rightsOf(inlay.model, inlay.config, author), entity, 'read') !== true

/** Whether a view's query holds a value from rows that the user may not see, or one that is masked for them. */
export async function discloses(
  context: Context,
  entity: Entity,
  query: string,
  isPeer: boolean,
): Promise<boolean> {
  for (const { entity: owner, fields, where } of operandsOf(context, entity, new URLSearchParams(query))) {
    const isHidden = owner.partial && !isPeer
    if (!isHidden && !hasMasks(context, owner)) continue
    const own = fields.filter((name) => owner.fields.some((field) => field.name === name))
    const sample = { select: union(owner.key, own, maskColumns(context, owner)), take: 1 }
    const [match] = await context.db.findMany(owner.name, { ...sample, where })
    if (!match && isHidden) return true
    const row = match ?? (await context.db.findMany(owner.name, sample))[0]
    if (row && (await maskRow(context, owner, row)).assigned.some((name) => own.includes(name))) return true
  }
  return false
}
