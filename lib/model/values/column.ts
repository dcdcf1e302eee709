import type { Value } from '@/lib/model/wire/values'

export type ValueType =
  | 'string'
  | 'int'
  | 'bigint'
  | 'float'
  | 'decimal'
  | 'boolean'
  | 'instant'
  | 'date'
  | 'time'
  | 'json'
  | 'bytes'
  | 'enum'

/** What a column can hold exactly, from its native type and its database. */
export interface Bounds {
  /** In characters. */
  maxLength?: number
  maxBytes?: number
  /** Inclusive, in the type's wire form. */
  min?: string
  max?: string
  precision?: number
  scale?: number
  /** The database keeps this number as a binary float of so many bits. */
  floatBits?: 32 | 64
  /** Digits kept after the seconds of a time or an instant. */
  fractionDigits?: number
  /** The field is an instant, but its column keeps only the day. */
  wholeDays?: boolean
  /** The field is text, but SQLite stores any that looks like a number as a number. */
  convertsNumbers?: boolean
  /** An `elapsed` time may be negative, or longer than a day. */
  format?: 'uuid' | 'inet' | 'bits' | 'xml' | 'elapsed'
}

/** What a date that SQLite holds as a number counts: the time since 1970, or Julian days. `digits` is 20210131. */
export type DateUnit = 'ms' | 'seconds' | 'julian' | 'digits'

export const badgeColours = ['red', 'orange', 'amber', 'green', 'teal', 'blue', 'purple', 'pink'] as const

export type BadgeColour = (typeof badgeColours)[number]

export interface Option {
  value: string | number
  label: string
  /** Of its badge, if that is not grey. */
  colour?: BadgeColour
  /** An enum value's `@map`. */
  dbName?: string
}

export interface Column {
  name: string
  dbName: string
  type: ValueType
  /** The native type's name, such as `VarChar`. */
  native?: string
  /**
   * A type that Prisma lacks, as SQL names it. The column is a `string` that holds the database's own text for each
   * value. `ordered` says that the database can compare and sort them.
   */
  databaseType?: { name: string; ordered?: boolean }
  /** The type that Prisma is told, where a foreign key's own differs from that of the column it refers to. */
  declaredAs?: ValueType
  /** On SQLite, how the database compares the two ends of a foreign key, where that is not byte for byte. */
  matchedAs?: 'number' | 'NOCASE' | 'RTRIM'
  list?: boolean
  nullable?: boolean
  bounds: Bounds
  /** A `numeric` with no scale, which stores 1.50 as 1.50. */
  keepsScale?: boolean
  /** A whole number in SQLite that is no row id, so that a key in it may be text or a fraction too. */
  holdsAnyText?: boolean
  /** That of most numbers in a SQLite date column. Unset, each is judged by its size. */
  dateUnit?: DateUnit
  /** The database knows which instant each value is, so no `storedZone` applies. */
  ownZone?: boolean
  /** The config's `storedTimeZone`, unless that is UTC. */
  storedZone?: string
  /** MySQL's `ON UPDATE CURRENT_TIMESTAMP`. */
  stampedOnUpdate?: boolean
  /** A literal default. */
  default?: Value
  /** What fills the column when a new row gives it no value. `id` is `uuid()`, `cuid()` and their kin. */
  generated?: 'autoincrement' | 'id' | 'now' | 'updatedAt' | 'database'
  /** The database works it out from other columns, and takes no value for it. */
  generatedAlways?: boolean
  /** Its `generated` comes from reading a trigger's source, so a new row may still give it a value. */
  filledByTrigger?: boolean
  /** The allowed values: an enum's, by their names in the schema, or fixed choices from config. */
  options?: Option[]
  help?: string
}

export type Provider = 'sqlite' | 'postgresql' | 'mysql'
