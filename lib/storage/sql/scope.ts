import type { Schema, SchemaRelation, Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { Connection } from './connection'
import type { Dialect } from './driver'
import type { Orm } from './orm'

/** What every operation works with: the schema, and the pool or one transaction. */
export interface Scope {
  schema: Schema
  dialect: Dialect
  orm: Orm
  connection: Connection
  /** The rows being inserted were once stored, and bring their own ids. */
  restoring?: boolean
}

const indexes = new WeakMap<object, Map<string, number>>()

function named<T extends { name: string }>(items: T[], name: string): T | undefined {
  const index = indexes.get(items) ?? new Map(items.map((item, position) => [item.name, position]))
  indexes.set(items, index)
  return items[index.get(name) ?? -1]
}

function missing(what: string): never {
  throw new Error(`The schema has no ${what}.`)
}

export function tableNamed(schema: Schema, name: string): Table {
  return named(schema.tables, name) ?? missing(`model "${name}"`)
}

export function columnNamed(table: Table, name: string): Column {
  return named(table.columns, name) ?? missing(`field "${name}" in ${table.name}`)
}

export function findRelation(table: Table, name: string): SchemaRelation | undefined {
  return named(table.relations, name)
}

export function relationNamed(table: Table, name: string): SchemaRelation {
  return findRelation(table, name) ?? missing(`relation "${name}" in ${table.name}`)
}

export function keyOf(table: Table): string[] {
  if (table.primaryKey.length) return table.primaryKey
  return table.uniques.find((names) => names.every((name) => !columnNamed(table, name).nullable)) ?? []
}

export function isDated(column: Column): boolean {
  return column.type === 'instant' || column.type === 'date'
}

export function refTo({ dialect }: Scope, table: Table, column: Column): string {
  return `${dialect.quote(table.dbName)}.${dialect.quote(column.dbName)}`
}
