import type { Query, Where } from '@/lib/model/schema/query'
import type { Table } from '@/lib/model/schema/types'
import type { Catalogue } from '@/lib/storage/catalogue/catalogue'
import { storedColumn } from '@/lib/storage/catalogue/names'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import { selectList } from '@/lib/storage/operations/select'
import { decodeRow } from '@/lib/storage/sql/decode'
import { columnNamed, type Scope } from '@/lib/storage/sql/scope'
import { parameter, sql, type Sql } from '@/lib/storage/sql/sql'
import { codecs } from './codecs'
import { identityColumns, imagedColumns, imageFrom, rowidCell, type Image, type StoredRow } from './image'
import { areRows } from './match'

export interface ImageQuery extends Partial<Pick<Query, 'select' | 'take' | 'lock'>> {
  /** What the images hold besides each row's identity. */
  columns?: 'all' | string[]
}

/** Rows of one table, as a statement gives them. */
export interface Source {
  table: StoredTable
  /** The model whose fields `select` names. The statement calls the table by that model's name for it. */
  model?: Table
  from: Sql
  /** The statement also reaches tables that inherit. */
  withHeirs?: boolean
}

export const aliasOf = ({ dialect }: Scope, { table, model }: Pick<Source, 'table' | 'model'>): string =>
  dialect.quote(model?.dbName ?? table.name)

/** A row of a table that inherits may have more columns, and is put back in that table. */
async function moveToHeirs(
  scope: Scope,
  catalogue: Catalogue,
  found: { row: StoredRow; place: string[] }[],
  query: ImageQuery,
): Promise<void> {
  for (const id of new Set(found.map(({ place }) => place[0]))) {
    const [[name, schema] = []] = await scope.connection.probe(
      sql`SELECT relname::text, nspname::text FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace
        WHERE pg_class.oid = ${parameter(id)}`,
    )
    const table = await catalogue.get({ name: String(name), schema: String(schema) })
    const rows = found.filter(({ row, place }) => place[0] === id && row.table !== table)
    if (rows.length === 0) continue
    const places = parameter(rows.map(({ place }) => place[1]))
    const from = sql`FROM unnest(${places}::tid[]) WITH ORDINALITY AS _place(_tid, _at)
      JOIN ${catalogue.ownRows(table)} AS ${aliasOf(scope, { table })} ON ctid = _place._tid ORDER BY _place._at`
    const again = await selectImages(scope, catalogue, { table, from }, { columns: query.columns })
    // Outside a transaction a row may have moved meanwhile, and then nothing depends on its image.
    if (again.length === rows.length)
      rows.forEach(({ row }, at) => Object.assign(row, { table, image: again[at]?.image }))
  }
}

export async function selectImages(
  scope: Scope,
  catalogue: Catalogue,
  source: Source,
  query: ImageQuery,
): Promise<StoredRow[]> {
  const { dialect, schema, connection } = scope
  const { table, model, from, withHeirs } = source
  const codec = codecs[schema.provider]
  const alias = aliasOf(scope, source)
  const asked = query.columns === 'all' ? [] : (query.columns ?? [])
  const names = [...identityColumns(table), ...asked.map((name) => storedColumn(table, name)?.name)]
  const columns = imagedColumns(table).filter(({ name }) => query.columns === 'all' || names.includes(name))
  const fields = model ? (query.select ?? []).map((name) => columnNamed(model, name)) : []
  const rowid = query.columns === 'all' ? table.rowid : undefined
  const list = [
    ...columns.map((column) => codec.read(column, `${alias}.${dialect.quote(column.name)}`)),
    withHeirs ? `concat(${alias}.tableoid, ' ', ${alias}.ctid)` : rowid ? `'n' || ${alias}.${rowid}` : "''",
  ].map((expression, at) => `${expression} AS _c${at}`)
  if (model && fields.length > 0) list.push(selectList(scope, model, fields))
  const limit = query.take === undefined ? '' : ` LIMIT ${Math.trunc(query.take)}`
  const lock = query.lock && !table.forbids?.update ? dialect.lockClause(alias, query.lock === 'removal') : ''
  const rows = await connection.rows(sql`SELECT ${list.join(', ')} ${from}${limit}${lock}`)
  const found = rows.map((raw) => {
    const image = imageFrom(
      columns.map((column, at) => [column.name, raw[at] === null ? null : codec.toCell(column, raw[at])]),
    )
    const extra = String(raw[columns.length])
    if (rowid) image[rowidCell] = extra
    const values = decodeRow(dialect, fields, raw, columns.length + 1)
    return { row: { table, image, values }, place: extra.split(' ') }
  })
  if (withHeirs) await moveToHeirs(scope, catalogue, found, query)
  return found.map(({ row }) => row)
}

/** The rows of a model that match a filter. */
export async function findImages(
  scope: Scope,
  catalogue: Catalogue,
  model: Table,
  where: Where,
  query: ImageQuery,
): Promise<StoredRow[]> {
  const table = await catalogue.of(model)
  const from = await scope.orm.rowSource(scope, model, where)
  return from ? selectImages(scope, catalogue, { table, model, from, withHeirs: table.inherited }, query) : []
}

/** The rows that now have these images' identities. */
export async function findAgain(
  scope: Scope,
  catalogue: Catalogue,
  table: StoredTable,
  images: Image[],
  query: ImageQuery,
): Promise<StoredRow[]> {
  const alias = aliasOf(scope, { table })
  const found: StoredRow[][] = []
  for (const condition of areRows(scope, table, `${alias}.`, images)) {
    const from = sql`FROM ${catalogue.ownRows(table)} AS ${alias} WHERE ${condition}`
    found.push(await selectImages(scope, catalogue, { table, from }, query))
  }
  return found.flat()
}
