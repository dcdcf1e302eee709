import type { Schema } from '@/lib/schema/types'
import { withGeometryText } from './database-text'
import type { Dialect } from './driver'
import { withBlobKeys } from './sqlite/blob-keys'
import { withStoredZones } from './zoned-dialect'

/** A database's dialect, with the values that travel as text though they are not stored so. */
export function dialectFor(schema: Schema, dialect: Dialect): Dialect {
  if (schema.provider === 'sqlite') return withBlobKeys(dialect, schema)
  return withStoredZones(schema.provider === 'mysql' ? withGeometryText(dialect) : dialect)
}
