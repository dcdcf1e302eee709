import { z } from 'zod'
import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity, findField, findRelation, inverseOf } from '@/lib/model/entities/lookup'
import { tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import type { FormRow } from '@/lib/model/wire/choices'
import { refusal } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { findMatching, plainColumns } from './find'
import { keyOf, parseKeys, unbound } from './keys'
import type { PlacedRow } from './scope'

const scalar = z.union([z.string(), z.number(), z.boolean()])

export const formRowShape = z.object({
  key: z.string().optional(),
  values: z.record(z.string(), z.union([scalar, z.array(scalar), z.null()])).optional(),
  get parent(): z.ZodType<FormRow['parent']> {
    return formRowShape.extend({ entity: z.string().optional(), relation: z.string().optional() }).optional()
  },
})

export interface PlacedFormRow extends PlacedRow {
  stored?: Values
}

/** A form may hold anything while it is being typed in. What is not valid yet counts as not set. */
function usableValues(entity: Entity, given: Values): Values {
  const values: Values = {}
  for (const [name, value] of Object.entries(given)) {
    const field = findField(entity, name)
    const result = field && checkValue(unbound(field, field.list), value)
    if (result) values[name] = result.ok ? result.value : null
  }
  return values
}

/** The relation that a form's parent row holds `entity` in. A script may leave it to be inferred. */
function nesting(
  model: Model,
  entity: Entity,
  parent: NonNullable<FormRow['parent']>,
): { owner: Entity; relation?: Relation } | undefined {
  const named = parent.entity === undefined ? undefined : findEntity(model, parent.entity)
  const relation = named && findRelation(named, parent.relation ?? '')
  if (named && relation?.target === entity.name) return { owner: named, relation }
  const candidates = (named ? [named] : model.entities).flatMap((owner) =>
    owner.relations
      .filter(({ target, kind }) => target === entity.name && kind !== 'belongsTo')
      .map((found) => ({ owner, relation: found })),
  )
  return (
    candidates.find((candidate) => candidate.relation.owned) ?? candidates[0] ?? (named && { owner: named })
  )
}

/** Turns rows of an unsaved form into what they would be if it were saved. */
export async function placeFormRows(
  context: Context,
  entity: Entity,
  rows: FormRow[],
): Promise<PlacedFormRow[]> {
  const { model, inlay } = context
  const pending: { placed: PlacedFormRow; key: string }[] = []
  const place = (rowEntity: Entity, row: FormRow, depth: number): PlacedFormRow => {
    if (depth > inlay.limits.changeDepth) {
      throw refusal(
        413,
        'limit',
        `A form nests at most ${inlay.limits.changeDepth} levels (limits.changeDepth).`,
      )
    }
    const placed: PlacedFormRow = { entity: rowEntity, values: usableValues(rowEntity, row.values ?? {}) }
    const found = row.parent && nesting(model, rowEntity, row.parent)
    if (row.parent && found) {
      placed.parent = {
        row: place(found.owner, row.parent, depth + 1),
        via: found.relation && inverseOf(model, found.relation),
      }
    }
    if (row.key) pending.push({ placed, key: row.key })
    return placed
  }
  const placedRows = rows.map((row) => place(entity, row, 0))
  for (const [owner, group] of groupBy(pending, ({ placed }) => placed.entity)) {
    const keys = parseKeys(
      context,
      owner,
      group.map(({ key }) => key),
    ).map((key) => tupleOf(owner.key, key))
    const found = await findMatching(context, owner, owner.key, keys, { select: plainColumns(owner) })
    const byKey = new Map(found.map((values) => [keyOf(context, owner, values), values]))
    for (const { placed, key } of group) {
      placed.stored = byKey.get(key)
      placed.values = { ...placed.stored, ...placed.values }
    }
  }
  const inherit = ({ values, parent }: PlacedRow): void => {
    if (!parent) return
    inherit(parent.row)
    if (parent.via?.kind !== 'belongsTo') return
    const { fields, targetFields } = parent.via
    fields.forEach(
      (name, at) => (values[name] = parent.row.values[targetFields[at] ?? ''] ?? values[name] ?? null),
    )
  }
  placedRows.forEach(inherit)
  return placedRows
}
