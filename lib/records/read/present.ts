import { belongsTos } from '@/lib/model/entities/lookup'
import { deletesSoftly } from '@/lib/model/entities/soft-delete'
import { identity, pick, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Field, Relation } from '@/lib/model/entities/types'
import type { Page, Row, Total } from '@/lib/model/wire/rows'
import { merged, type Value, type Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { granted } from '@/lib/records/access/rights'
import { startCursor } from './cursor'
import { afterLoad, computeValues } from './derived'
import { findMatching } from './find'
import { followLinks, linksOf } from './labels'
import { allowedRows } from './row-rights'

export const countedPage = (total: Total): Page => ({
  rows: [],
  next: total.count > 0 ? startCursor : null,
  total,
})

const isFilled = (value: Value | undefined): boolean => (Array.isArray(value) ? value.length > 0 : !!value)

interface PresentOptions {
  columns: string[]
  computed?: Field[]
  /** The relation back to the row that these are nested in. */
  without?: Relation
  /** Whether to say what rules on rows forbid. */
  denials?: boolean
}

async function markDenied(context: Context, entity: Entity, stored: Values[], rows: Row[]): Promise<void> {
  for (const row of rows) if (row.deleted && deletesSoftly(entity)) row.denied = ['update']
  for (const operation of ['update', 'delete'] as const) {
    if (typeof granted(context.rights, entity, operation) === 'boolean' || entity.key.length === 0) continue
    const allowed = await allowedRows(context, entity, operation, stored)
    rows.forEach((row, at) => allowed[at] || (row.denied = [...new Set([...(row.denied ?? []), operation])]))
  }
}

/** Stored rows as the API sends them: with key and label, links to what they belong to, and no secret. */
export async function presentRows(
  context: Context,
  entity: Entity,
  stored: Values[],
  options: PresentOptions,
): Promise<Row[]> {
  const holders = belongsTos(entity).filter((relation) => relation !== options.without)
  const [followed, computed, shown] = await Promise.all([
    Promise.all(holders.map((relation) => followLinks(context, relation, stored))),
    computeValues(context, entity, stored, options.computed ?? []),
    afterLoad(context, entity, stored),
  ])
  const known = new Map(holders.map(({ name }, at) => [name, followed[at] ?? []]))
  const links = await linksOf(context, entity, stored, { known, shown })
  const selected = entity.fields.filter(({ name }) => options.columns.includes(name))
  const readable = selected.filter(({ secret }) => !secret).map(({ name }) => name)
  const secrets = selected.filter(({ secret }) => secret).map(({ name }) => name)
  const rows = links.map((link, at) => {
    const values = shown[at] ?? {}
    const row: Row = Object.assign(link, {
      values: merged(pick(readable, values), computed[at]),
      relations: {},
    })
    for (const [name, related] of known) row.relations[name] = related[at] ?? null
    if (secrets.length > 0)
      row.filled = Object.fromEntries(secrets.map((name) => [name, isFilled(values[name])]))
    return row
  })
  if (options.denials) await markDenied(context, entity, stored, rows)
  return rows
}

/** Notes which rows hold something in bytes fields that were not read. */
export async function markFilled(
  context: Context,
  entity: Entity,
  stored: Values[],
  rows: Row[],
  names: string[],
): Promise<void> {
  if (entity.key.length === 0) return
  const keys = stored.map((row) => tupleOf(entity.key, row))
  for (const field of entity.fields.filter(({ name }) => names.includes(name))) {
    const where = field.list
      ? { [field.name]: { isEmpty: false } }
      : field.nullable
        ? { NOT: { [field.name]: null } }
        : {}
    const found = await findMatching(context, entity, entity.key, keys, { select: entity.key, where })
    const filled = new Set(found.map((row) => identity(tupleOf(entity.key, row))))
    rows.forEach(
      (row, at) => (row.filled = { ...row.filled, [field.name]: filled.has(identity(keys[at] ?? [])) }),
    )
  }
}
