import type { Finding } from './failure'

/** The words for each kind of refusal, the same on every database. */
export const findings = {
  unique: (columns: string[], table?: string): Finding => ({
    kind: 'unique',
    message: `Another record already has ${columns.length > 1 ? 'this combination of values' : 'this value'}.`,
    columns,
    table,
  }),
  notNull: (columns: string[], table?: string): Finding => ({
    kind: 'notNull',
    message: `The database requires a value${columns.length ? ` for "${columns.join('", "')}"` : ''}.`,
    columns,
    table,
  }),
  missingTarget: (columns: string[]): Finding => ({
    kind: 'foreignKey',
    message: 'The record that this refers to does not exist.',
    columns,
  }),
  stillReferred: { kind: 'foreignKey', message: 'Other records still refer to this one.' },
  brokenLink: {
    kind: 'foreignKey',
    message: 'This would leave a record referring to one that does not exist.',
  },
  check: (rule: string, columns: string[], table?: string): Finding => ({
    kind: 'rejected',
    message: `This breaks the database's rule "${rule}".`,
    columns,
    table,
  }),
  tooLong: (columns: string[]): Finding => ({
    kind: 'rejected',
    message: 'The value is too long for its column in the database.',
    columns,
  }),
  outOfRange: (columns: string[]): Finding => ({
    kind: 'rejected',
    message: 'The value is outside the range that the database can hold.',
    columns,
  }),
  unfit: (columns: string[]): Finding => ({
    kind: 'rejected',
    message: 'The database cannot store this value in its column.',
    columns,
  }),
  computed: (columns: string[]): Finding => ({
    kind: 'rejected',
    message: 'The database computes this value, so it cannot be set.',
    columns,
  }),
  /** Whoever wrote a trigger wrote its message for the user. */
  raised: (message: string, columns: string[] = []): Finding => ({ kind: 'rejected', message, columns }),
  refused: (reason: string): Finding => ({
    kind: 'refused',
    message: `The database refuses this: ${reason}`,
  }),
  brokenRoutine: (reason: string): Finding => ({
    kind: 'refused',
    message: `A trigger, function or view in the database failed: ${reason}`,
  }),
  laggingSequence: (column: string): Finding => ({
    kind: 'rejected',
    message: `The database's sequence for "${column}" is behind, and gave a number that is in use. Move it past the highest one, with setval.`,
  }),
  missing: (what: 'table' | 'column', name = ''): Finding => ({
    kind: 'drift',
    message: `The database has no ${what} "${name}", though the schema has. A migration may be pending.`,
  }),
  mismatch: { kind: 'drift', message: "A column's type in the database differs from the one in the schema." },
  deadlock: { kind: 'retry', message: 'Another change was using the same records. Try again.' },
  locked: {
    kind: 'unavailable',
    message: 'The database is locked by another program or change. Try again shortly.',
  },
  timedOut: { kind: 'unavailable', message: 'The database took too long to answer (limits.querySeconds).' },
  unreachable: { kind: 'unavailable', message: 'The database cannot be reached.' },
  full: { kind: 'unavailable', message: 'The database has run out of space or connections.' },
  readOnly: { kind: 'readOnly', message: 'The database is read-only.' },
  forbidden: (reason: string): Finding => ({
    kind: 'readOnly',
    message: `Inlay's database account is not permitted to do this: ${reason}`,
  }),
} satisfies Record<string, Finding | ((...args: never[]) => Finding)>
