import type { RelationConfig } from '@/lib/model/config/types'
import { namedAfter, plainName } from '@/lib/model/entities/names'
import type { Relation } from '@/lib/model/entities/types'
import type { SchemaRelation, Table } from '@/lib/model/schema/types'
import { farSide, holdersOf, isUniquePair, joinSides, needsTarget, uniquesOf, within } from './joins'

const positionNames = ['position', 'sortorder', 'sortindex', 'displayorder', 'orderindex', 'ordinal']

/**
 * A name alone makes a child owned only if it cannot exist without the parent: where the link is optional,
 * unlinking is the reading that loses nothing.
 */
function isOwned(child: Table, holder: SchemaRelation, joins: boolean): boolean {
  if (holder.onDelete === 'Cascade') return true
  if (!holder.required) return false
  return namedAfter(child.name, holder.target) || (!joins && within(holder.fields, child.primaryKey))
}

/** A position orders the rows under one parent only: the one it is indexed with, or else the likeliest. */
function inferPosition(child: Table, holder: SchemaRelation): string | undefined {
  const column = child.columns.find(({ name, type, list }) => {
    return type === 'int' && !list && positionNames.includes(plainName(name))
  })
  if (!column || column.generated) return undefined
  const holders = holdersOf(child)
  const indexes = [...uniquesOf(child), ...child.indexes].filter((fields) => fields.includes(column.name))
  const parent =
    holders.find(({ fields }) => indexes.some((index) => within(fields, index))) ??
    holders.find(({ target }) => namedAfter(child.name, target)) ??
    holders.find(({ target }) => target === child.name) ??
    holders.find(({ onDelete }) => onDelete === 'Cascade') ??
    joinSides(child)[0]
  return parent === holder ? column.name : undefined
}

type ChildTraits = Pick<Relation, 'owned' | 'removal' | 'open' | 'far' | 'farUnique' | 'position'>

/** How the rows of `child` are edited from the record that `holder` points at. */
export function childTraits(
  child: Table,
  holder: SchemaRelation,
  many: boolean,
  config: RelationConfig,
): ChildTraits {
  const joins = many && joinSides(child).includes(holder)
  const owned = config.owned ?? (isOwned(child, holder, joins) || (!many && holder.required))
  const inline = owned || (joins && config.owned !== false)
  const traits: ChildTraits = {
    owned,
    removal: inline ? 'delete' : needsTarget(child, holder) ? 'none' : 'unlink',
    open: inline || !many || config.as !== undefined,
  }
  if (!many) return traits
  const far = inline ? farSide(child, holder) : undefined
  return {
    ...traits,
    far: far?.name,
    farUnique: far && isUniquePair(child, holder, far),
    position: (config.position ?? (inline && inferPosition(child, holder))) || undefined,
  }
}
