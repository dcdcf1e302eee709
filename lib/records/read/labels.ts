import { isProse, isTime } from '@/lib/model/entities/field-names'
import { deepestLabel, fillTemplate, ownLabelPaths, templatesOf } from '@/lib/model/entities/label-templates'
import { findField, findRelation, getField, targetOf } from '@/lib/model/entities/lookup'
import { isMarked, markColumns } from '@/lib/model/entities/soft-delete'
import { isComplete, tupleOf, valuesOf } from '@/lib/model/entities/tuples'
import type { Entity, Field, LabelPart, Relation } from '@/lib/model/entities/types'
import { cutLength } from '@/lib/model/schema/query'
import { blankedText } from '@/lib/model/entities/json-secrets'
import type { RowLink } from '@/lib/model/wire/rows'
import type { Value, Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { logError } from '@/lib/storage/log'
import { DbError } from '@/lib/storage/sql/error'
import { follow, pointsAnywhere, union } from './find'
import { addressOf, hasSecretKey, keyOf } from './keys'
import { hasMasks, isMasked, maskColumns, shownRows } from './masks'

const longestLabel = 160
const longestProse = 60

/** The entity's own columns that reading `path` starts from. */
export function columnsFor(entity: Entity, path: string[]): string[] {
  const [first = ''] = path
  const relation = findRelation(entity, first)
  return relation ? [...relation.fields, ...Object.keys(relation.constants ?? {})] : [first]
}

export function labelColumns(entity: Entity): string[] {
  const parts = ownLabelPaths(entity).map((path) => columnsFor(entity, path))
  return union(entity.key, entity.address ? [entity.address] : [], markColumns(entity), ...parts)
}

export function textOf(field: Field, value: Value | undefined): string {
  if (value === null || value === undefined || field.secret) return ''
  if (Array.isArray(value)) return value.map((item) => textOf(field, item)).join(', ')
  if (field.secretKeys) return blankedText(String(value))
  if (field.type === 'bytes')
    return Buffer.from(String(value).slice(0, longestLabel), 'base64').toString('hex')
  if (field.type === 'instant')
    return String(value)
      .replace(/T00:00:00\.000Z$/, '')
      .replace(/T(.{8})\.000Z$/, ' $1 UTC')
  return field.options?.find((option) => option.value === value)?.label ?? String(value)
}

const shortened = (text: string, length: number): string =>
  text.length > length ? `${[...text.slice(0, 2 * length)].slice(0, length - 1).join('')}…` : text

/** A value in one of the entity's labels. A guessed one has times to the minute, and the first words of prose. */
export function labelText(entity: Entity, field: Field, value: Value | undefined): string {
  if (!entity.labelFallbacks || typeof value !== 'string' || field.secret) return textOf(field, value)
  if (isTime(field))
    return value
      .replace(/T00:00:00(\.0+)?Z?$/, '')
      .replace(/T(\d\d:\d\d):[\d.]+(Z?)$/, (_, time, zone) => ` ${time}${zone && ' UTC'}`)
  if (!isProse(field)) return textOf(field, value)
  const words = value
    .slice(0, cutLength)
    .replace(/<\/?[a-z][^<>]*>|\s/gi, ' ')
    .replace(/ +/g, ' ')
  return shortened(words.trim(), longestProse)
}

export const keyText = (entity: Entity, row: Values): string =>
  entity.key
    .map((name) => textOf(getField(entity, name), row[name]))
    .filter(Boolean)
    .join(', ')

/** For each row, the value shown at a path through to-one relations, or the label of the row that it ends at. */
export async function readPath(
  context: Context,
  entity: Entity,
  rows: Values[],
  path: string[],
  depth = 0,
): Promise<{ field?: Field; values: Value[] }> {
  const [first = '', ...rest] = path
  const relation = findRelation(entity, first)
  if (!relation) {
    const shown = await shownRows(context, entity, rows)
    return { field: findField(entity, first), values: shown.map((row) => row[first] ?? null) }
  }
  if (rest.length === 0) {
    const links = await followLinks(context, relation, rows, depth + 1)
    return { values: links.map((link) => link?.label ?? null) }
  }
  const target = targetOf(context.model, relation)
  const select = union(columnsFor(target, rest), maskColumns(context, target))
  const related = await follow(context, relation, rows, select)
  const distinct = [...new Set(related)].filter((row) => row !== undefined)
  const { field, values } = await readPath(context, target, distinct, rest, depth)
  const valueOf = new Map(distinct.map((row, at) => [row, values[at]]))
  return { field, values: related.map((row) => (row && valueOf.get(row)) ?? null) }
}

/** A row's label, given what its templates gave. With nothing, it goes by its key. */
export const finishLabel = (entity: Entity, filled: string, row: Values): string =>
  shortened(filled || keyText(entity, row).trim() || entity.title, longestLabel)

/** A listener that fails must not take down every page that merely names one of its rows. */
async function shownInLabels(context: Context, entity: Entity, rows: Values[]): Promise<Values[]> {
  const own = labelColumns(entity).filter((name) => !entity.key.includes(name))
  if (own.length === 0 || !hasMasks(context, entity)) return rows
  // A row that has no key yet holds only what this user has just typed.
  const saved = rows.filter((row) => isComplete(tupleOf(entity.key, row)))
  const shown = await shownRows(context, entity, saved).catch((error: unknown): Values[] => {
    if (error instanceof DbError) throw error
    logError(error, 'An afterLoad listener failed')
    return []
  })
  const shownAs = new Map(saved.map((row, at) => [row, shown[at] ?? {}]))
  return rows.map((row) => shownAs.get(row) ?? row)
}

interface LinkOptions {
  /** The links of relations that the caller has read. */
  known?: Map<string, (RowLink | null)[]>
  /** The same rows, if the caller has put them through `afterLoad`. */
  shown?: Values[]
  depth?: number
}

/** Keys and labels of stored rows that hold `labelColumns`. */
export async function linksOf(
  context: Context,
  entity: Entity,
  rows: Values[],
  { known, shown: given, depth = 0 }: LinkOptions = {},
): Promise<RowLink[]> {
  const shown = given ?? (await shownInLabels(context, entity, rows))
  const textsOf = async (part: LabelPart, places: number[]): Promise<string[]> => {
    if (typeof part === 'string') return places.map(() => part)
    const links = known?.get(part.join('.'))
    if (links) return places.map((at) => links[at]?.label ?? '')
    const own = findField(entity, part[0] ?? '')
    if (own) return places.map((at) => labelText(entity, own, shown[at]?.[own.name]))
    if (depth >= deepestLabel || !findRelation(entity, part[0] ?? '')) return []
    const { field, values } = await readPath(
      context,
      entity,
      places.map((at) => rows[at] ?? {}),
      part,
      depth,
    )
    return values.map((value) => (field ? labelText(entity, field, value) : String(value ?? '')))
  }
  const filled = rows.map(() => '')
  for (const template of templatesOf(entity)) {
    const places = filled.flatMap((label, at) => (label ? [] : [at]))
    if (places.length === 0) break
    const parts = await Promise.all(template.map((part) => textsOf(part, places)))
    places.forEach(
      (place, at) =>
        (filled[place] = fillTemplate(
          entity,
          template,
          parts.map((texts) => texts[at] ?? ''),
        )),
    )
  }
  return rows.map((row, at) => {
    const addressed = entity.address && !isMasked(row, shown[at] ?? {}, entity.address)
    return {
      key: keyOf(context, entity, row),
      ...(addressed && { address: addressOf(entity, row) }),
      label: finishLabel(entity, filled[at] ?? '', row),
      ...(isMarked(entity, row) && { deleted: true }),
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
  const select = union(labelColumns(target), maskColumns(context, target))
  const related = await follow(context, relation, rows, select)
  const distinct = [...new Set(related)].filter((row) => row !== undefined)
  const links = await linksOf(context, target, distinct, { depth })
  const linkOf = new Map(distinct.map((row, at) => [row, links[at]]))
  return rows.map((row, at) => {
    const other = related[at]
    return (other && linkOf.get(other)) ?? brokenLink(context, relation, row)
  })
}
