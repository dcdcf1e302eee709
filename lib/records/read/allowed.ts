import { groupBy } from '@/lib/model/collections/grouping'
import { relationConfig } from '@/lib/model/config/lookup'
import { indexBy, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { watchingClaims } from '@/lib/records/access/missing-claims'
import { holdsUndefined } from '@/lib/records/access/permissions'
import { findMatching } from './find'
import { scopesOf, type PlacedRow } from './scope'

/** For each row, the filter that config puts on the choices of `relation`. */
export async function choiceFilters(
  context: Context,
  entity: Entity,
  relation: Relation,
  rows: PlacedRow[],
): Promise<Where[]> {
  const where = relationConfig(context.inlay.config, entity, relation).choices?.where ?? {}
  if (typeof where !== 'function') return rows.map(() => where)
  const scopes = await scopesOf(context, rows, relation)
  return scopes.map((scope) => {
    const { user, missed } = watchingClaims(context.user)
    const filter = where({ ...scope, user })
    return missed.size > 0 && holdsUndefined(filter) ? { OR: [] } : filter
  })
}

export const filterText = (where: Where): string =>
  JSON.stringify(where, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value)) ?? ''

/** For each pick, whether its row (given by its values in `fields`) passes its filter. One query a filter. */
export async function passing(
  context: Context,
  target: Entity,
  fields: string[],
  picks: { row: Values; where: Where }[],
): Promise<boolean[]> {
  const passed = new Set<(typeof picks)[number]>()
  for (const group of groupBy(picks, ({ where }) => filterText(where)).values()) {
    const tuples = group.map(({ row }) => tupleOf(fields, row))
    const found = await findMatching(context, target, fields, tuples, {
      select: fields,
      where: group[0]?.where,
    })
    const rowsOf = indexBy(found, (row) => tupleOf(fields, row), tuples)
    for (const item of group) if (rowsOf(tupleOf(fields, item.row)).length > 0) passed.add(item)
  }
  return picks.map((item) => passed.has(item))
}
