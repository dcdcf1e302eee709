import { groupBy } from '@/lib/model/collections/grouping'
import type { RowScope } from '@/lib/model/config/types'
import { belongsTos, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { namedAfter } from '@/lib/model/entities/names'
import { pick } from '@/lib/model/entities/tuples'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { follow, plainColumns, pointsAnywhere } from './find'

/** A row as it stands in a form or a change. */
export interface PlacedRow {
  entity: Entity
  values: Values
  /** The row that it is nested in, and its own relation to that row. */
  parent?: { row: PlacedRow; via?: Relation }
}

/** The relations through which a row can be owned, likeliest first. */
function ownersOf(model: Model, entity: Entity): Relation[] {
  const rank = (holder: Relation): number =>
    Number(!!inverseOf(model, holder)?.owned) + Number(namedAfter(entity.name, holder.target))
  const holders = belongsTos(entity)
  const owners = holders.filter((holder) => inverseOf(model, holder)?.removal === 'delete')
  return owners.length > 0
    ? owners.toSorted((a, b) => rank(b) - rank(a))
    : holders.filter(({ required }) => required)
}

/**
 * What choice filters see of each row. A filter has to give the same answer wherever the row is edited, so
 * where the form does not hold a row's owner, the stored one is read. `except` is the filtered relation.
 */
export async function scopesOf(
  context: Context,
  rows: PlacedRow[],
  except?: Relation,
  depth = 0,
): Promise<RowScope[]> {
  const { model, inlay } = context
  const parents = new Map<PlacedRow, PlacedRow>()
  const unread: { row: PlacedRow; owner: Relation }[] = []
  for (const [entity, group] of depth < inlay.limits.changeDepth ? groupBy(rows, (row) => row.entity) : []) {
    const owners = ownersOf(model, entity).filter((holder) => holder !== except)
    for (const row of group) {
      const via = row.parent?.via
      const nested = owners.length === 0 ? via !== except || !except : owners.some((holder) => holder === via)
      const owner =
        owners.find((holder) => pointsAnywhere(holder, row.values)) ?? owners.find(({ required }) => required)
      if (row.parent && nested) parents.set(row, row.parent.row)
      else if (owner) unread.push({ row, owner })
    }
  }
  for (const [owner, group] of groupBy(unread, (item) => item.owner)) {
    const entity = targetOf(model, owner)
    const found = await follow(
      context,
      owner,
      group.map(({ row }) => row.values),
      plainColumns(entity),
    )
    const placed = new Map(found.map((values) => [values, { entity, values: values ?? {} }]))
    group.forEach(({ row }, at) => parents.set(row, placed.get(found[at]) ?? { entity, values: {} }))
  }
  const above = [...new Set(parents.values())]
  const scopes = above.length > 0 ? await scopesOf(context, above, undefined, depth + 1) : []
  const scopeOf = new Map(above.map((row, at) => [row, scopes[at]]))
  return rows.map((row) => {
    const parent = parents.get(row)
    return { values: pick(plainColumns(row.entity), row.values), parent: parent && scopeOf.get(parent) }
  })
}
