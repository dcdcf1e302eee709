import type { Column, Provider } from '@/lib/model/values/column'

export type OnDelete = 'Cascade' | 'Restrict' | 'NoAction' | 'SetNull' | 'SetDefault'

export interface SchemaRelation {
  name: string
  target: string
  /** Shared by both ends. An implicit many-to-many relation's table is named after it. */
  relationName: string
  /** The field at the other end, unless that is ignored. */
  inverse: string | null
  list: boolean
  required: boolean
  /** The foreign key and what it refers to; both are empty on a side that does not hold it. */
  fields: string[]
  references: string[]
  /** Set on the side that holds the foreign key, with Prisma's default filled in. */
  onDelete?: OnDelete
  help?: string
}

export interface Table {
  name: string
  dbName: string
  dbSchema?: string
  view: boolean
  columns: Column[]
  relations: SchemaRelation[]
  /** Empty when there is no `@id`. */
  primaryKey: string[]
  uniques: string[][]
  indexes: string[][]
  /** Columns that are ignored, not granted, or of a type with no text. A `required` one has no default, so no row can be created. */
  opaque: { name: string; required: boolean }[]
  /** PostgreSQL: the table that it inherits from. With no key of its own, it is a `view` to Prisma. */
  inherits?: string
  /** MySQL's storage engine, if it cannot roll back. */
  engineWithoutRollback?: string
  help?: string
}

/** A Prisma schema as plain data. Nothing outside this folder sees Prisma's own metadata. */
export interface Schema {
  provider: Provider
  relationMode: 'foreignKeys' | 'prisma'
  tables: Table[]
}
