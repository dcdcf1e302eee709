import { own } from '@/lib/model/collections/own'
import { entityConfig } from '@/lib/model/config/lookup'
import { getEntity } from '@/lib/model/entities/lookup'
import { identity, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import { storedOf, withoutDeleted, type Context } from '@/lib/records/access/context'
import { fromConfig } from './config-value'
import { findMatching } from './find'
import { withJsonMasks } from './json-masks'
import { hasMasks, maskRow } from './masks'
import { columnsForAll, loadPaths } from './related-data'

/**
 * The values of computed fields. They are worked out from all the rows that they name, even those that a
 * rule hides from this user: a total that left some out would be wrong. Soft-deleted rows are no part of one.
 */
export async function computeValues(
  context: Context,
  seen: Entity,
  stored: Values[],
  fields: Field[],
): Promise<Values[]> {
  if (fields.length === 0 || stored.length === 0) return []
  const whole = withoutDeleted(storedOf(context))
  const entity = getEntity(whole.model, seen.name)
  const configs = entityConfig(context.inlay.config, entity).computed
  const paths = fields.flatMap(({ name }) => own(configs, name)?.from ?? []).map((path) => path.split('.'))
  const lacking = columnsForAll(entity, paths).filter((name) => !Object.hasOwn(stored[0] ?? {}, name))
  const keys = stored.map((row) => tupleOf(entity.key, row))
  const more =
    lacking.length > 0 && entity.key.length > 0
      ? await findMatching(whole, entity, entity.key, keys, { select: lacking })
      : []
  const moreOf = new Map(more.map((row) => [identity(tupleOf(entity.key, row)), row]))
  const rows = stored.map((row, at) => ({ ...row, ...moreOf.get(identity(keys[at] ?? [])) }))
  return (await loadPaths(whole, entity, rows, paths)).map((record) =>
    Object.fromEntries(
      fields.map((field) => [field.name, fromConfig(entity, field, own(configs, field.name)?.value(record))]),
    ),
  )
}

/** As `shownRows`, for rows that are known to hold all that a listener may look at. */
export async function afterLoad(context: Context, entity: Entity, stored: Values[]): Promise<Values[]> {
  if (!hasMasks(context, entity)) return withJsonMasks(context, entity, stored)
  const shown: Values[] = []
  for (const row of stored) shown.push((await maskRow(context, entity, row)).values)
  return withJsonMasks(context, entity, shown)
}
