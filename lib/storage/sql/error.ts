export type DbErrorKind =
  | 'unique'
  | 'foreignKey'
  | 'notNull'
  /** A CHECK constraint, a trigger, or a value that the column cannot hold. */
  | 'rejected'
  /** The database will not run the statement, whatever its values: a broken trigger, a rule, a view. */
  | 'refused'
  /** A deadlock or serialisation failure: the whole transaction may be tried again. */
  | 'retry'
  /** Unreachable, locked by another program, or timed out. */
  | 'unavailable'
  | 'readOnly'
  /** The database lacks a table or column that the schema has. */
  | 'drift'
  /** A stored value does not fit the type that the schema gives it. */
  | 'unreadable'

const brand = Symbol.for('inlay.dbError')

/** A failure that the database reported. Its message is plain words for the user: no SQL, nothing of Prisma. */
export class DbError extends Error {
  readonly [brand] = true

  constructor(
    readonly kind: DbErrorKind,
    message: string,
    /** The fields at fault, by their schema names, where that can be known. */
    readonly fields: string[] = [],
    options?: ErrorOptions,
  ) {
    super(message, options)
  }

  /** The command and the web app are bundled apart, so each has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && brand in value
  }
}
