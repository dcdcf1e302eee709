import type { Context } from '@/lib/inlay'
import { findField, findRelation, getField, targetOf } from '@/lib/model/lookup'
import type { Entity, Field, Relation } from '@/lib/model/types'
import type { RowLink } from '@/lib/wire/rows'
import type { Value, Values } from '@/lib/wire/values'
import { follow, pointsAnywhere, union } from './find'
import { addressOf, hasSecretKey, keyOf } from './keys'
import { tupleOf, valuesOf } from './tuples'

const longestLabel = 160
/** A label may be made of other labels, and a row may be its own ancestor. */
const deepestLabel = 3

/** The entity's own columns that reading `path` starts from. */
export function columnsFor(entity: Entity, path: string[]): string[] {
  const [first = ''] = path
  const relation = findRelation(entity, first)
  return relation ? [...relation.fields, ...Object.keys(relation.constants ?? {})] : [first]
}

export function labelColumns(entity: Entity): string[] {
  const parts = entity.label.map((part) => (typeof part === 'string' ? [] : columnsFor(entity, part)))
  return union(entity.key, entity.address ? [entity.address] : [], ...parts)
}

export function textOf(field: Field, value: Value | undefined): string {
  if (value === null || value === undefined || field.secret) return ''
  if (Array.isArray(value)) return value.map((item) => textOf(field, item)).join(', ')
  if (field.type === 'bytes')
    return Buffer.from(String(value).slice(0, longestLabel), 'base64').toString('hex')
  if (field.type === 'instant')
    return String(value)
      .replace(/T00:00:00\.000Z$/, '')
      .replace(/T(.{8})\.000Z$/, ' $1 UTC')
  return field.options?.find((option) => option.value === value)?.label ?? String(value)
}

export const keyText = (entity: Entity, row: Values): string =>
  entity.key
    .map((name) => textOf(getField(entity, name), row[name]))
    .filter(Boolean)
    .join(', ')

/** For each row, the value at a path through to-one relations, or the label of the row that it ends at. */
export async function readPath(
  context: Context,
  entity: Entity,
  rows: Values[],
  path: string[],
  depth = 0,
): Promise<{ field?: Field; values: Value[] }> {
  const [first = '', ...rest] = path
  const relation = findRelation(entity, first)
  if (!relation) return { field: findField(entity, first), values: rows.map((row) => row[first] ?? null) }
  if (rest.length === 0) {
    const links = await followLinks(context, relation, rows, depth + 1)
    return { values: links.map((link) => link?.label ?? null) }
  }
  const target = targetOf(context.model, relation)
  const related = await follow(context, relation, rows, columnsFor(target, rest))
  return readPath(
    context,
    target,
    related.map((row) => row ?? {}),
    rest,
    depth,
  )
}

/** Keys and labels of rows that hold `labelColumns`. `known` spares reading relations that the caller has. */
export async function linksOf(
  context: Context,
  entity: Entity,
  rows: Values[],
  { known, depth = 0 }: { known?: Map<string, (RowLink | null)[]>; depth?: number } = {},
): Promise<RowLink[]> {
  const parts = await Promise.all(
    entity.label.map(async (part) => {
      if (typeof part === 'string') return part
      const links = known?.get(part.join('.'))
      if (links) return links.map((link) => link?.label ?? '')
      if (depth >= deepestLabel && findRelation(entity, part[0] ?? '')) return []
      const { field, values } = await readPath(context, entity, rows, part, depth)
      return values.map((value) => (field ? textOf(field, value) : String(value ?? '')))
    }),
  )
  return rows.map((row, at) => {
    const blank = parts.every((part) => typeof part === 'string' || !part[at]?.trim())
    const text = blank
      ? keyText(entity, row)
      : parts.map((part) => (typeof part === 'string' ? part : (part[at] ?? ''))).join('')
    const label = text.trim() || entity.title
    return {
      key: keyOf(context, entity, row),
      ...(entity.address && { address: addressOf(entity, row) }),
      label: label.length > longestLabel ? `${[...label].slice(0, longestLabel - 1).join('')}…` : label,
    }
  })
}

/** A foreign key that leads nowhere is shown as such, never as if it were empty. */
function brokenLink(context: Context, holder: Relation, row: Values): RowLink | null {
  if (holder.kind !== 'belongsTo' || !pointsAnywhere(holder, row)) return null
  const target = targetOf(context.model, holder)
  const values = valuesOf(holder.targetFields, tupleOf(holder.fields, row))
  const shown = holder.targetFields.map((name) => textOf(getField(target, name), values[name])).join(', ')
  const keyed = target.key.every((name) => name in values) && !hasSecretKey(target)
  return {
    key: keyed ? keyOf(context, target, values) : '~',
    label: `${shown} (${target.partial ? 'not available' : 'not found'})`.trim(),
  }
}

/** For each row, a link to the row at the other end of a to-one relation. */
export async function followLinks(
  context: Context,
  relation: Relation,
  rows: Values[],
  depth = 0,
): Promise<(RowLink | null)[]> {
  const target = targetOf(context.model, relation)
  const related = await follow(context, relation, rows, labelColumns(target))
  const distinct = [...new Set(related)].filter((row) => row !== undefined)
  const links = await linksOf(context, target, distinct, { depth })
  const linkOf = new Map(distinct.map((row, at) => [row, links[at]]))
  return rows.map((row, at) => {
    const other = related[at]
    return (other && linkOf.get(other)) ?? brokenLink(context, relation, row)
  })
}
