import type { Schema, SchemaRelation, Table } from '@/lib/model/schema/types'
import { tableNamed } from './scope'

/** Prisma gives column A to the model whose name sorts first, or within one model, to that field. */
export const ownsColumnA = (table: Table, { name, target, inverse }: SchemaRelation): boolean =>
  table.name === target ? name < (inverse ?? '') : table.name < target

/** The table behind an implicit many-to-many relation. */
export function joinTableOf(
  schema: Schema,
  table: Table,
  relation: SchemaRelation,
): Pick<Table, 'dbName' | 'dbSchema'> {
  return {
    dbName: `_${relation.relationName}`.slice(0, schema.provider === 'mysql' ? 64 : undefined),
    dbSchema: (ownsColumnA(table, relation) ? table : tableNamed(schema, relation.target)).dbSchema,
  }
}
