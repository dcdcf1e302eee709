import type { Column } from '@/lib/model/values/column'
import type { Scalar } from '@/lib/model/wire/values'
import type { Dialect } from '@/lib/storage/sql/driver'
import { DbError } from '@/lib/storage/sql/error'
import { failureOf } from '@/lib/storage/sql/failure'
import type { Scope } from '@/lib/storage/sql/scope'
import { joined, parameter, sql, type Sql } from '@/lib/storage/sql/sql'

// A value of a type that Prisma lacks travels as the database's own text for it, which only the database can judge.

const isGeometry = ({ databaseType }: Column): boolean =>
  /^(geom\w+|(multi)?(point|linestring|polygon))\b/i.test(databaseType?.name ?? '')

/** Well-known text has no place for the reference system, so it goes in front, as PostGIS writes it. */
function geometryFrom(value: Scalar | Scalar[]): Sql {
  const [, srid = '0', text = ''] = /^(?:\s*SRID=(\d{1,9});)?(.*)$/is.exec(String(value)) ?? []
  return sql`ST_GeomFromText(${parameter(text)}, ${srid})`
}

/** MySQL keeps a geometry as bytes. The other dialects read and bind any type as text already. */
export function withGeometryText(dialect: Dialect): Dialect {
  return {
    ...dialect,
    read(column, ref) {
      if (!isGeometry(column)) return dialect.read(column, column.databaseType ? `CAST(${ref} AS CHAR)` : ref)
      return `CONCAT(IF(ST_SRID(${ref}) = 0, '', CONCAT('SRID=', ST_SRID(${ref}), ';')), ST_AsText(${ref}))`
    },
    bind: (column, value) => (isGeometry(column) ? geometryFrom(value) : dialect.bind(column, value)),
  }
}

const parsed = (type: string, values: Scalar[]): Sql =>
  sql`SELECT given::${type} AS value FROM unnest(${parameter(values)}::text[]) AS given`

/** Throws, at the column and in the database's words, if it cannot read one of the texts. */
export async function checkTexts(
  { connection, schema }: Scope,
  column: Column,
  values: Scalar[],
): Promise<void> {
  const ask = (statement: Sql): Promise<unknown[][]> =>
    connection.probe(statement).catch((error: unknown) => {
      if (error instanceof DbError && !['rejected', 'refused', 'notNull'].includes(error.kind)) throw error
      const { message } = failureOf(error instanceof DbError ? error.cause : error)
      throw new DbError('rejected', `The database refuses this text: ${message}`, [column.name], {
        cause: error,
      })
    })
  if (!column.databaseType || values.length === 0) return
  if (schema.provider === 'postgresql') {
    await ask(sql`SELECT COUNT(value) FROM (${parsed(column.databaseType.name, values)}) AS parsed`)
    const { name } = column.databaseType
    // As in `interval day` or `interval(0)`, which drop the rest without a word.
    const cut = /^interval[ (][^[]*$/.test(name)
      ? await ask(sql`SELECT given::${name}::text FROM unnest(${parameter(values)}::text[]) AS given
          WHERE given::${name} <> given::interval LIMIT 1`)
      : []
    if (cut[0])
      throw new DbError('rejected', `The database would keep only ${String(cut[0][0])}.`, [column.name])
  } else if (schema.provider === 'mysql' && isGeometry(column)) {
    // MariaDB makes NULL of what it cannot read, and would store that.
    const unread = joined(
      values.map((value) => sql`${geometryFrom(value)} IS NULL`),
      ' OR ',
    )
    const [[found] = []] = await ask(sql`SELECT ${unread} AS unread`)
    if (Number(found) !== 0)
      throw new DbError('rejected', 'The database cannot read this as a geometry, such as POINT(1 2).', [
        column.name,
      ])
  }
}

async function areReadable(scope: Scope, column: Column, values: Scalar[]): Promise<boolean> {
  const { connection } = scope
  // On PostgreSQL, a failed statement would end the transaction.
  if (connection.inTransaction) await connection.probe(['SAVEPOINT inlay_text'])
  try {
    await checkTexts(scope, column, values)
    if (connection.inTransaction) await connection.probe(['RELEASE SAVEPOINT inlay_text'])
    return true
  } catch (error) {
    if (!(error instanceof DbError) || error.kind !== 'rejected') throw error
    if (connection.inTransaction) await connection.probe(['ROLLBACK TO SAVEPOINT inlay_text'])
    return false
  }
}

/** By the type's own equality where it has one, so that an index serves a key. Otherwise by text. */
export async function textIsOneOf(scope: Scope, column: Column, ref: string, values: Scalar[]): Promise<Sql> {
  const { dialect, schema } = scope
  const { name = '', ordered } = column.databaseType ?? {}
  if (schema.provider === 'sqlite') return dialect.oneOf(column, ref, values)
  if (schema.provider === 'postgresql' && ordered && (await areReadable(scope, column, values)))
    return sql`${ref} IN (${parsed(name, values)})`
  return dialect.oneOf({ ...column, databaseType: undefined }, dialect.read(column, ref), values)
}
