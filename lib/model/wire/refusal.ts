import type { Consequences } from './impact'
import type { Value } from './values'

/** Leads to a place in a `Change`, such as `['relations', 'items', 'create', 2, 'values', 'quantity']`. */
export type Path = (string | number)[]

/** A field that someone else has changed, in a row that a request removes or edits in bulk. */
export interface ChangedField {
  entity: string
  key: string
  label: string
  field: string
  /** For a foreign key: its relation, and the label of the row that it leads to now. */
  link?: { relation: string; label: string | null }
}

export interface Problem {
  path: Path
  code: string
  message: string
  /** On a conflict, what is stored now. */
  theirs?: Value
  /** Where `theirs` is stored, on a conflict with the `base` of a removal or of bulk work. */
  changed?: ChangedField
  /** On a `confirm`, what the user is asked to agree to. */
  consequences?: Consequences
}

const brand = Symbol.for('inlay.refusal')

/** A request that Inlay turns down, in words fit to show to whoever made it. */
export class Refusal extends Error {
  readonly [brand] = true

  constructor(
    readonly status: number,
    readonly errors: Problem[],
  ) {
    super(errors[0]?.message)
  }

  /** The command and the web app are bundled apart, so each has its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && brand in value
  }
}

export function refusal(status: number, code: string, message: string, path: Path = []): Refusal {
  return new Refusal(status, [{ path, code, message }])
}
