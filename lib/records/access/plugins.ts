import type { Entity } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import type { Context } from './context'
import type { Rights } from './rights'

/** Knows what the schema has and the database lacks. */
export interface SchemaGaps {
  /** Takes all that is missing out of these rights, as a rule would. */
  narrow(rights: Rights): Rights
  missingFields(entity: Entity): string[]
}

/** Filters that a list takes by name, as `where.is`. */
export interface NamedFilters {
  /** Those that this user may use. */
  list(context: Context): { entity: string; name: string; label: string }[]
  /** The rows that a list's parameters stand for. */
  where(context: Context, entity: Entity, params: URLSearchParams): Where
}

/** How features take part in reading and writing records. The write path adds `saves`. */
export interface Plugins {
  gaps: SchemaGaps
  namedFilters: NamedFilters
}
