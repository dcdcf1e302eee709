import { chunks } from '@/lib/model/collections/grouping'
import type { Schema } from '@/lib/model/schema/types'
import type { Probe } from '@/lib/storage/database/inspector'
import type { Db } from '@/lib/storage/database/types'
import { joinTableOf, ownsColumnA } from '@/lib/storage/sql/join-table'
import { findRelation, tableNamed } from '@/lib/storage/sql/scope'

/** Something that the schema has and the database lacks: an entity's table, a field's column, or a join table. */
export interface Gap {
  entity: string
  field?: string
  relation?: string
  /** Fails for as long as it is missing. */
  probe: Probe
}

/** Well under what any database allows in one UNION. */
const tablesAtOnce = 25

/** Every table that the schema needs, with all its columns. */
function neededTables(schema: Schema): Gap[] {
  return schema.tables.flatMap((table) => {
    const { name: entity, dbName, dbSchema, columns } = table
    const joins = table.relations.filter(
      (relation) =>
        relation.list &&
        findRelation(tableNamed(schema, relation.target), relation.inverse ?? '')?.list &&
        ownsColumnA(table, relation),
    )
    return [
      { entity, probe: { dbName, dbSchema, columns: columns.map((column) => column.dbName) } },
      ...joins.map((relation) => ({
        entity,
        relation: relation.name,
        probe: { ...joinTableOf(schema, table, relation), columns: ['A', 'B'] },
      })),
    ]
  })
}

async function gapsIn({ inspector }: Db, schema: Schema, needed: Gap): Promise<Gap[]> {
  const lacks = async ({ probe }: Gap): Promise<boolean> => (await inspector.has([probe])) === 'no'
  if (!(await lacks(needed))) return []
  const table = { ...needed, probe: { ...needed.probe, columns: [] } }
  if (await lacks(table)) return [table]
  if (needed.relation) return [needed]
  const gaps: Gap[] = []
  for (const { name, dbName } of tableNamed(schema, needed.entity).columns) {
    const column = { ...needed, field: name, probe: { ...needed.probe, columns: [dbName] } }
    if (await lacks(column)) gaps.push(column)
  }
  return gaps
}

/**
 * Finds what is missing by naming it in a statement, since only the database knows how it resolves a name: letter
 * case, partitions and rights on single columns all mislead a reader of its catalogue.
 */
export async function survey(db: Db, schema: Schema): Promise<Gap[]> {
  const gaps: Gap[] = []
  for (const batch of chunks(neededTables(schema), tablesAtOnce)) {
    if ((await db.inspector.has(batch.map(({ probe }) => probe))) === 'yes') continue
    // A database that is down would otherwise be asked about each table in turn, and seem to have them all.
    await db.ping()
    for (const needed of batch) gaps.push(...(await gapsIn(db, schema, needed)))
  }
  return gaps
}
