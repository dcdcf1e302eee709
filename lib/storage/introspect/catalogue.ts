import type { Column } from '@/lib/model/values/column'

/** Takes a sentence for whoever starts Inlay, about what is not served. */
export type Note = (text: string) => void

/** Runs one statement that has no parameters. */
export type RunSql = (sql: string) => Promise<unknown[]>

export interface Named {
  name: string
  /** PostgreSQL only. */
  schema?: string
}

export interface CatalogueEnum extends Named {
  values: string[]
}

/** `database` is any expression that is best left for the database to work out. */
export type CatalogueDefault = { literal: string } | 'autoincrement' | 'now' | 'emptyList' | 'database'

export interface CatalogueColumn {
  name: string
  /** One of Prisma's scalar types, an enum, or `null` where Prisma has none. */
  type: string | CatalogueEnum | null
  /** Set where `type` is null. */
  databaseType?: Column['databaseType']
  /** A SQLite column that declares no type of its own. */
  untyped?: boolean
  /** A SQLite foreign key's own type, where `type` has become that of the column it refers to. */
  storedType?: string
  matchedAs?: Column['matchedAs']
  computed?: boolean
  filledByTrigger?: boolean
  /** The database user may not read it. */
  withheld?: boolean
  /** Such as `VarChar(40)`. */
  native?: string
  list?: boolean
  nullable: boolean
  default?: CatalogueDefault
  /** How much of the value MySQL's keys cover. */
  keyLength?: number
  comment?: string
}

export interface CatalogueIndex {
  name?: string
  kind: 'id' | 'unique' | 'index'
  columns: string[]
  /** A join table's key that the database does not enforce. */
  assumed?: boolean
}

export interface ForeignKey {
  name?: string
  columns: string[]
  target: Named
  references: string[]
  /** In SQL's words, such as `SET NULL`. */
  onDelete: string
  onUpdate: string
}

export interface CatalogueTable extends Named {
  view: boolean
  /** Its rows are also those of a parent table, on PostgreSQL. */
  /** The name of the table that it inherits from. */
  inherits?: string
  /** The database user may read only some of its columns. */
  partial?: boolean
  engineWithoutRollback?: string
  columns: CatalogueColumn[]
  indexes: CatalogueIndex[]
  foreignKeys: ForeignKey[]
  comment?: string
}

export function tableNamed(tables: CatalogueTable[], { name, schema }: Named): CatalogueTable | undefined {
  return tables.find((table) => table.name === name && table.schema === schema)
}

export function columnsNamed(table: CatalogueTable, names: string[]): CatalogueColumn[] {
  return names.flatMap((name) => table.columns.filter((column) => column.name === name))
}

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, [Item, ...Item[]]> {
  const groups = new Map<string, [Item, ...Item[]]>()
  for (const item of items) {
    const group = groups.get(keyOf(item))
    if (group) group.push(item)
    else groups.set(keyOf(item), [item])
  }
  return groups
}
