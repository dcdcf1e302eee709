import { relationConfig } from '@/lib/config/lookup'
import type { Where } from '@/lib/db/types'
import type { Context } from '@/lib/inlay'
import { groupBy } from '@/lib/model/grouping'
import type { Entity, Relation } from '@/lib/model/types'
import type { Values } from '@/lib/wire/values'
import { findMatching } from './find'
import { scopesOf, type PlacedRow } from './scope'
import { indexBy, tupleOf } from './tuples'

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
  return scopes.map((scope) => where({ ...scope, user: context.user }))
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
