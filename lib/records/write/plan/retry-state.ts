/** What one attempt at a save has found out for the next. */
export class RetryState {
  /** The batches to write a row at a time, since the database refused one of their rows. */
  readonly careful = new Set<number>()
  /** Unique values that a listener chose and another row turned out to have. */
  readonly clashes = new Set<string>()
  /** The rows that a trigger changes in place of deleting them. */
  readonly kept = new Set<string>()
  /** The hashes of typed passwords, which take long to make. */
  readonly hashes = new Map<string, string>()
}

/** The save is to run again, with what its `RetryState` now holds. */
export class TryAgain extends Error {}
