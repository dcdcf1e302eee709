import { tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { Selection } from '@/lib/model/wire/bulk'
import { refusal } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { findMatching } from './find'
import { keyOf, missing, parseKeys } from './keys'
import { listFilter } from './list'
import { parseSort } from './sort'

/** The selected records that the user can see, in the order of their keys. */
export async function readSelection(
  context: Context,
  entity: Entity,
  selection: Selection,
  select: string[],
): Promise<Values[]> {
  const most = context.inlay.limits.bulkRows
  const tooMany = refusal(
    413,
    'limit',
    `At most ${most} records can be changed at once (limits.bulkRows). Narrow the selection.`,
  )
  const query = { select, orderBy: parseSort(context, entity) }
  if ('query' in selection) {
    const params = new URLSearchParams(selection.query)
    // A mistyped filter would select everything.
    const stray = [...params.keys()].find(
      (name) => !/^(where\..*|q|sort|limit|after|before|last|columns|count|short|newest)$/.test(name),
    )
    if (stray !== undefined) throw refusal(422, 'invalid', `"${stray}" is no parameter of a list.`, ['query'])
    const rows = await context.db.findMany(entity.name, {
      ...query,
      where: listFilter(context, entity, params),
      take: most + 1,
    })
    if (rows.length > most) throw tooMany
    return rows
  }
  if (selection.keys.length > most) throw tooMany
  const tuples = parseKeys(context, entity, selection.keys).map((key) => tupleOf(entity.key, key))
  const rows = await findMatching(context, entity, entity.key, tuples, query)
  const found = new Set(rows.map((row) => keyOf(context, entity, row)))
  const lost = selection.keys.find((key) => !found.has(key))
  if (lost !== undefined) throw missing(entity, [lost])
  return rows
}
