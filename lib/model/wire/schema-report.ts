export interface SchemaProblem {
  /**
   * `missing` is drift; `violation` is rows that a migration would trip over; `extra` is a column in the way;
   * `different` is a foreign key or a column on which the two disagree.
   */
  kind: 'missing' | 'violation' | 'extra' | 'different'
  entity: string
  /** The fields, or the relation, at fault. */
  members: string[]
  message: string
  advice: string
  rows?: number
}

export interface Migration {
  name: string
  status: 'applied' | 'pending' | 'failed'
  /** What to do about it, or what is odd about it. */
  note?: string
  /** What Prisma recorded of a failure. */
  log?: string
}

export interface SchemaReport {
  problems: SchemaProblem[]
  /** What the database does that the schema does not tell, and which may be as intended. */
  notes: string[]
  migrations: Migration[]
}
