import { storedColumn } from '@/lib/storage/catalogue/names'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import { batchesOf, maxParameters } from '@/lib/storage/sql/batches'
import type { Scope } from '@/lib/storage/sql/scope'
import { joined, sql, type Sql } from '@/lib/storage/sql/sql'
import { codecs } from './codecs'
import { identityColumns, imageId, type Image } from './image'

const mostKeys = 2000
/** SQLite nests an expression at most 1,000 deep. */
const mostTerms = 200

/** Holds for the row with this image's identity, and in a table with no key for its twins. */
export function isRow({ schema, dialect }: Scope, table: StoredTable, alias: string, image: Image): Sql {
  const codec = codecs[schema.provider]
  const terms = identityColumns(table).flatMap((name): Sql[] => {
    const column = storedColumn(table, name)
    const cell = image[name]
    const ref = alias + dialect.quote(name)
    if (!column || cell === undefined) return []
    if (cell === null) return [[`${ref} IS NULL`]]
    const exact = codec.is(column, ref, cell)
    return table.indexed.includes(name) ? [sql`${ref} = ${codec.operand(column, cell)}`, exact] : [exact]
  })
  return terms.length > 0 ? sql`(${joined(terms, ' AND ')})` : ['1 = 0']
}

/** Conditions that together hold for these rows, each small enough for one statement. `alias` ends in a dot. */
export function areRows(scope: Scope, table: StoredTable, alias: string, images: Image[]): Sql[] {
  const distinct = [...new Map(images.map((image) => [imageId(table, image), image])).values()]
  const only = table.key.length === 1 ? storedColumn(table, table.key.join()) : undefined
  if (only) {
    const codec = codecs[scope.schema.provider]
    const cells = distinct.flatMap((image) => image[only.name] ?? [])
    return batchesOf(cells, mostKeys).map(
      (batch) =>
        sql`${alias}${scope.dialect.quote(only.name)} IN (${joined(batch.map((cell) => codec.operand(only, cell)))})`,
    )
  }
  const size = Math.min(mostTerms, Math.floor(maxParameters / (4 * identityColumns(table).length)))
  return batchesOf(distinct, size).map((batch) => {
    const rows = batch.map((image) => isRow(scope, table, alias, image))
    return sql`(${joined(rows, ' OR ')})`
  })
}
