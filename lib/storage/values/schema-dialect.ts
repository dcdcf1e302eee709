import type { Schema } from '@/lib/model/schema/types'
import type { Dialect } from '@/lib/storage/sql/driver'
import { withBlobKeys } from '@/lib/storage/sqlite/blob-keys'
import { withGeometryText } from './database-text'
import { withStoredZones } from './zoned-dialect'

/** A database's dialect, with the values that travel as text though they are not stored so. */
export function dialectFor(schema: Schema, dialect: Dialect): Dialect {
  if (schema.provider === 'sqlite') return withBlobKeys(dialect, schema)
  return withStoredZones(schema.provider === 'mysql' ? withGeometryText(dialect) : dialect)
}
