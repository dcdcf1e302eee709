import type { Value } from '@/lib/model/wire/values'

export interface Field {
  /** The few values that it takes, so that rows often clash. With none, each value is a fresh text. */
  pool?: Value[]
  /** What a new row gets without it. With none, it is required. */
  default?: Value
}

/** A foreign key to `target`'s id, in the column `{name}Id`. */
export interface Link {
  table: string
  name: string
  target: string
  inverse: string
  required?: boolean
  onDelete: 'cascade' | 'clear' | 'restrict'
  /** Removing the row from its target deletes it. */
  owned?: boolean
  single?: boolean
  ordered?: boolean
  tree?: boolean
  rows?: [min: number, max: number]
  /** A choice filter, and what it depends on. */
  filter?: { allows(row: Row, target: Row): boolean; scope?(row: Row): unknown }
}

/** One side of an implicit many-to-many relation. A symmetric one is its own inverse. */
export interface Pairing {
  table: string
  name: string
  target: string
  inverse: string
}

export interface Table {
  /** The first field tells new rows apart. */
  fields: Record<string, Field>
  /** Names of fields and links. */
  uniques?: string[][]
}

/** A fixture, described apart from the product's own reading of it. */
export interface World {
  tables: Record<string, Table>
  links: Link[]
  pairings: Pairing[]
}

export interface Row {
  table: string
  /** Only a stored row has these. */
  key?: string
  id?: Value
  values: Record<string, Value>
  links: Record<string, Row | null>
  pairs: Record<string, Set<Row>>
  /** Its place among its ordered siblings. Rows whose order is left open have the same rank. */
  rank?: number
}

export const linksFrom = (world: World, table: string) => world.links.filter((link) => link.table === table)
export const linksTo = (world: World, table: string) => world.links.filter((link) => link.target === table)
export const pairingsOf = (world: World, table: string) =>
  world.pairings.filter((side) => side.table === table)
export const childrenOf = (rows: Row[], owner: Row, link: Link) =>
  rows.filter((row) => row.table === link.table && row.links[link.name] === owner)

export function blankRow(world: World, table: string): Row {
  return {
    table,
    values: Object.fromEntries(
      Object.entries(world.tables[table].fields).map(([name, field]) => [name, field.default ?? null]),
    ),
    links: Object.fromEntries(linksFrom(world, table).map(({ name }) => [name, null])),
    pairs: Object.fromEntries(pairingsOf(world, table).map(({ name }) => [name, new Set()])),
  }
}
