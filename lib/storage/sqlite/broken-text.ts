import { isUtf8 } from 'node:buffer'
import { groupBy } from '@/lib/model/collections/grouping'
import type { Scalar } from '@/lib/model/wire/values'
import { textOf } from '@/lib/storage/sql/decode'
import type { Place } from '@/lib/storage/sql/driver'
import { DbError } from '@/lib/storage/sql/error'
import type { Scope } from '@/lib/storage/sql/scope'
import { backticked, parameter, sql } from '@/lib/storage/sql/sql'

/** SQLite reads most broken bytes as one of the first pattern's characters. The second is for the few others. */
const suspects = ['*[\uFFFD\u0080-\u00BF]*', '*[^\u0001-~]*']

/**
 * Text that is not UTF-8 is read with U+FFFD for its odd bytes. Written back, to its own row or to a copy, that
 * mark would take the place of letters which the database still has.
 */
export async function refuseReplacementMarks({ connection }: Scope, { table, column }: Place): Promise<void> {
  const [[encoding] = []] = await connection.probe(['SELECT encoding FROM pragma_encoding'])
  if (textOf(encoding) !== 'UTF-8') return
  const ref = backticked(column.dbName)
  for (const pattern of suspects) {
    const rows = await connection.probe(
      sql`SELECT CAST(${ref} AS BLOB) FROM ${backticked(table.dbName)}
        WHERE CAST(${ref} AS TEXT) GLOB ${parameter(pattern)} LIMIT 5000`,
    )
    if (!rows.some(([bytes]) => bytes instanceof Uint8Array && !isUtf8(bytes))) continue
    throw new DbError(
      'rejected',
      'Each \uFFFD stands for a letter that is stored in another encoding than UTF-8, and saving would lose it. Type the right letter in its place.',
      [column.name],
    )
  }
}

/** SQL for the stored texts that read as `values`. One that several read as is left out: it could be either row. */
export async function brokenSpellings(
  { connection }: Scope,
  { table, column }: Place,
  values: Scalar[],
): Promise<string[]> {
  const ref = backticked(column.dbName)
  const rows = await connection.probe(
    sql`SELECT DISTINCT CAST(${ref} AS BLOB) FROM ${backticked(table.dbName)} WHERE ${ref} GLOB ${parameter(suspects[0])}`,
  )
  const stored = groupBy(
    rows.flatMap(([bytes]) => (bytes instanceof Uint8Array ? Buffer.from(bytes) : [])),
    String,
  )
  return values.flatMap((value) => {
    const [bytes, other] = stored.get(String(value)) ?? []
    return bytes && !other ? `CAST(x'${bytes.toString('hex')}' AS TEXT)` : []
  })
}
