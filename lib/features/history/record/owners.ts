import { append, groupBy } from '@/lib/model/collections/grouping'
import { belongsTos, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { goesWithParent } from '@/lib/model/entities/parts'
import { tupleOf, valuesOf } from '@/lib/model/entities/tuples'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { follow, pointsAnywhere, union } from '@/lib/records/read/find'
import type { PlanRow } from '@/lib/records/write/plan/plan'
import { keptKey } from '../kept-values'
import type { Place } from './ledger'
import { columnsOf } from './snapshots'

/** A row may be inside a row of its own entity, to any depth. */
const mostLevels = 4

/** The relations that lead to records in whose form the entity's rows are inline. */
const ownersOf = (model: Model, entity: Entity): Relation[] =>
  belongsTos(entity).filter((holder) => {
    const rows = inverseOf(model, holder)
    return rows && (rows.owned || goesWithParent(model, rows) || (rows.open && rows.editor !== 'picker'))
  })

async function ownerRows(
  context: Context,
  holder: Relation,
  rows: Values[],
): Promise<(Values | undefined)[]> {
  const target = targetOf(context.model, holder)
  const select = union(target.key, ...ownersOf(context.model, target).map(columnsOf))
  if (!select.every((name) => holder.targetFields.includes(name)))
    return follow(context, holder, rows, select)
  return rows.map((row) =>
    pointsAnywhere(holder, row) ? valuesOf(holder.targetFields, tupleOf(holder.fields, row)) : undefined,
  )
}

/** For each row, by its index, the records that it is inside of. */
export async function placesAbove(
  context: Context,
  entity: Entity,
  rows: Values[],
): Promise<Map<number, Place[]>> {
  const places = new Map<number, Place[]>()
  let level = rows.map((values, at) => ({ entity, values, at, via: Array<string>() }))
  for (let depth = 0; depth < mostLevels; depth++) {
    const next: typeof level = []
    for (const [inner, group] of groupBy(level, (item) => item.entity)) {
      for (const holder of ownersOf(context.model, inner)) {
        const owner = targetOf(context.model, holder)
        const found = await ownerRows(
          context,
          holder,
          group.map(({ values }) => values),
        )
        group.forEach(({ at, via: before }, index) => {
          const values = found[index]
          if (!values) return
          const via = [...before, `${inner.name}.${holder.name}`]
          append(places, at, { entity: owner.name, key: keptKey(context, owner, values), via })
          next.push({ entity: owner, values, at, via })
        })
      }
    }
    level = next
  }
  return places
}

/** The records that the change nested a row in, whether or not it is part of them. */
export function placesNestedIn(context: Context, row: PlanRow | undefined, via: string[] = []): Place[] {
  if (!row?.parent) return []
  const { entity, current, before } = row.parent.row
  const path = row.parent.via ? [...via, `${row.entity.name}.${row.parent.via.name}`] : via
  const place = { entity: entity.name, key: keptKey(context, entity, current ?? before ?? {}), via: path }
  return [place, ...placesNestedIn(context, row.parent.row, path)]
}
