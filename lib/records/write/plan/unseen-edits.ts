import { groupBy } from '@/lib/model/collections/grouping'
import { own } from '@/lib/model/collections/own'
import { belongsTos, findEntity, findField, findRelation, targetOf } from '@/lib/model/entities/lookup'
import { identity, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Path } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import { rowsGranted } from '@/lib/records/access/rights'
import { afterLoad } from '@/lib/records/read/derived'
import { findMatching, textColumns, union } from '@/lib/records/read/find'
import { parseKey } from '@/lib/records/read/keys'
import { followLinks, linksOf } from '@/lib/records/read/labels'
import { changes } from './expected'
import type { Plan, PlanRow } from './plan'
import { parseShape, seenShape } from './shapes'
import { looksSame, readBase } from './values'

/** What the author of a request saw in a row, beside what they would see there now. */
interface Comparison {
  /** As the user knows it. */
  entity: Entity
  row: PlanRow
  path: Path
  base: Values
  now?: Values
  /** Every field counts, and not only those that the request writes. */
  isRemoval: boolean
}

/** Gathers a row and, of the rows seen inside it, those that are deleted with it. */
function gather(plan: Plan, into: Comparison[], at: Omit<Comparison, 'base'>, given: unknown): void {
  const { viewer } = plan
  const { entity, path } = at
  const seen = parseShape(plan, seenShape, given, path)
  if (!seen) return
  into.push({ ...at, base: readBase(plan, entity, seen.base ?? {}, path) })
  for (const [name, rows] of Object.entries(seen.relations ?? {})) {
    const place = [...path, 'relations', name]
    const relation = findRelation(entity, name)
    if (!relation) plan.refuse(place, 'unknown', `${entity.name} has no relation "${name}".`)
    else {
      const target = targetOf(viewer.model, relation)
      rows.forEach(({ key, ...inner }, index) => {
        const values = parseKey(viewer, target, key)
        const row = values && plan.find(target, values)
        if (row?.deleted)
          gather(plan, into, { entity: target, row, path: [...place, index], isRemoval: true }, inner)
      })
    }
  }
}

/** A row that a rule hides from the user is not read, or a conflict would tell what it holds. */
async function readNested({ viewer, context }: Plan, comparisons: Comparison[]): Promise<void> {
  for (const [entity, group] of groupBy(comparisons, ({ row }) => row.entity)) {
    const keyOf = (values: Values = {}): string => identity(tupleOf(entity.key, values))
    const keys = group.map(({ row }) => tupleOf(entity.key, row.before ?? {}))
    const found = await findMatching(context, entity, entity.key, keys, {
      select: union(textColumns(entity), ...group.map(({ base }) => Object.keys(base))),
      where: rowsGranted(viewer.rights, entity, 'read'),
      lock: true,
    })
    const shown = new Map((await afterLoad(context, entity, found)).map((values) => [keyOf(values), values]))
    for (const comparison of group) comparison.now = shown.get(keyOf(comparison.row.before))
  }
}

function staleFields({ entity, row, base, now, isRemoval }: Comparison): Field[] {
  if (!now) return []
  const stale = Object.entries(base).flatMap(([name, seen]) => {
    const field = findField(entity, name)
    return field && !looksSame(field, seen, own(now, name) ?? null) ? field : []
  })
  const isOutrun = stale.some(({ name }) => name === entity.version)
  return isRemoval || isOutrun ? stale : stale.filter(({ name }) => changes(row, [name]))
}

async function refuseStale(plan: Plan, entity: Entity, comparisons: Comparison[]): Promise<void> {
  const stale = comparisons
    .map((comparison) => ({ ...comparison, fields: staleFields(comparison) }))
    .filter(({ fields }) => fields.length > 0)
  if (stale.length === 0) return
  const rows = stale.map(({ now }) => now ?? {})
  const labels = await linksOf(plan.viewer, entity, rows)
  const holders = belongsTos(entity)
  const links = await Promise.all(holders.map((holder) => followLinks(plan.viewer, holder, rows)))
  stale.forEach(({ path, now, fields }, at) => {
    const { key = '', label = '' } = labels[at] ?? {}
    for (const { name, label: fieldLabel } of fields) {
      const which = holders.findIndex((holder) => holder.fields.includes(name))
      const holder = holders[which]
      const link = holder && { relation: holder.name, label: links[which]?.[at]?.label ?? null }
      plan.refuse(
        [...path, 'base', name],
        'conflict',
        `Someone else changed ${holder?.label ?? fieldLabel} after you saw this record.`,
        { theirs: own(now, name) ?? null, changed: { entity: entity.name, key, label, field: name, link } },
      )
    }
  })
}

/**
 * Refuses to remove a row, or to overwrite it in bulk, if it holds other values than its author saw. Call it
 * once cascades are planned, and before listeners add columns of their own.
 */
export async function checkUnseenEdits(plan: Plan): Promise<void> {
  const comparisons: Comparison[] = []
  for (const { row, seen, path, isRemoval } of plan.seenRows) {
    const entity = findEntity(plan.viewer.model, row.entity.name)
    if (entity)
      gather(plan, comparisons, { entity, row, path, isRemoval, now: row.shown ?? row.before }, seen)
  }
  await readNested(
    plan,
    comparisons.filter(({ now }) => !now),
  )
  for (const [entity, group] of groupBy(comparisons, (comparison) => comparison.entity))
    await refuseStale(plan, entity, group)
}
