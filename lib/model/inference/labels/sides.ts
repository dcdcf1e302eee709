import { namedAfter } from '@/lib/model/entities/names'
import type { SchemaRelation, Table } from '@/lib/model/schema/types'
import { farSide, holdersOf, joinSides } from '../joins'

/** An invoice line joins an invoice and a track, though no index says so. */
export function sidesOf(table: Table): SchemaRelation[] {
  const sides = joinSides(table)
  const owner = holdersOf(table).find(({ target, required }) => required && namedAfter(table.name, target))
  const far = owner && farSide(table, owner)
  return sides.length === 0 && owner && far ? [owner, far] : sides
}
