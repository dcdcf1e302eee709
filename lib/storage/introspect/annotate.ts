import { describeType } from '@/lib/model/schema/native-types'
import type { Schema, Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { CatalogueColumn, CatalogueTable } from './catalogue'

function annotateColumn(column: Column, stored: CatalogueColumn): void {
  if (column.databaseType && stored.databaseType) column.databaseType = stored.databaseType
  if (stored.matchedAs && ['string', 'int', 'bigint'].includes(column.type))
    column.matchedAs = stored.matchedAs
  if (stored.computed) {
    delete column.default
    Object.assign(column, { generated: 'database', generatedAlways: true })
  }
  const isNeeded = !column.nullable && !column.list && !column.generated && column.default === undefined
  if (stored.filledByTrigger && isNeeded)
    Object.assign(column, { generated: 'database', filledByTrigger: true })
}

/** Adds what only the catalogue knows about columns, whether the schema was written or read from the database. */
export function annotate(schema: Schema, storedAs: (table: Table) => CatalogueTable | undefined): void {
  const fold = (name: string): string => (schema.provider === 'postgresql' ? name : name.toLowerCase())
  for (const table of schema.tables) {
    const engine = storedAs(table)?.engineWithoutRollback
    if (engine) table.engineWithoutRollback = engine
    const parent = storedAs(table)?.inherits
    if (parent) table.inherits = parent
    const columns = new Map(storedAs(table)?.columns.map((stored) => [fold(stored.name), stored]))
    for (const column of table.columns) {
      const stored = columns.get(fold(column.dbName))
      if (stored) annotateColumn(column, stored)
    }
  }
}

/** Gives columns back the SQLite types that the printed schema could not say. */
export function restoreTypes(table: Table, stored: CatalogueColumn[]): void {
  for (const { name, native, storedType } of stored) {
    const column = table.columns.find(({ dbName }) => dbName === name)
    if (column && native === 'Date')
      Object.assign(column, describeType('sqlite', 'DateTime', ['Date', []]), { native })
    if (column && storedType) {
      Object.assign(column, { declaredAs: column.type }, describeType('sqlite', storedType, null))
      if (column.default !== undefined)
        column.default = column.type === 'int' ? Number(column.default) : String(column.default)
    }
  }
}
