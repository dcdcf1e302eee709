import { plainName, singularOf } from '@/lib/model/entities/names'
import type { SchemaRelation, Table } from '@/lib/model/schema/types'

export const within = (inner: string[], outer: string[]): boolean =>
  inner.every((name) => outer.includes(name))

export const uniquesOf = (table: Table): string[][] =>
  [table.primaryKey, ...table.uniques].filter((fields) => fields.length > 0)

export const holdersOf = (table: Table): SchemaRelation[] =>
  table.relations.filter(({ fields }) => fields.length > 0)

/** Prisma lets a relation be written as optional over columns that take no NULL. */
export const needsTarget = (table: Table, holder: SchemaRelation): boolean =>
  holder.required || table.columns.every(({ name, nullable }) => !nullable || !holder.fields.includes(name))

/** Leaves out a relation that only repeats part of another's foreign key, as a tenant's does. */
function distinct(holders: SchemaRelation[]): SchemaRelation[] {
  return holders.filter(
    (holder) =>
      !holders.some(({ fields }) => fields.length > holder.fields.length && within(holder.fields, fields)),
  )
}

/**
 * The relations that a join entity joins: two or more that its key or a unique index spans, or two whose
 * targets spell its name (`AlbumTrack`). Empty for any other table.
 */
export function joinSides(table: Table): SchemaRelation[] {
  const holders = distinct(holdersOf(table))
  for (const unique of uniquesOf(table)) {
    const sides = holders.filter(({ fields }) => within(fields, unique))
    if (sides.length >= 2) return sides
  }
  const stem = (name: string): string => plainName(singularOf(name))
  const required = holders.filter((holder) => holder.required)
  for (const first of required) {
    const second = required.find(
      (other) => other !== first && stem(first.target) + stem(other.target) === stem(table.name),
    )
    if (second) return [first, second]
  }
  return []
}

/** The one other relation that a child row is mostly there to point at, as a line does at its product. */
export function farSide(child: Table, near: SchemaRelation): SchemaRelation | undefined {
  const sides = joinSides(child)
  const candidates = sides.includes(near)
    ? sides
    : distinct(holdersOf(child)).filter(({ required }) => required)
  const others = candidates.filter((other) => other !== near)
  return others.length === 1 ? others[0] : undefined
}

export const isUniquePair = (child: Table, near: SchemaRelation, far: SchemaRelation): boolean =>
  uniquesOf(child).some((unique) => within(unique, [...near.fields, ...far.fields]))
