import type { RowLink } from './rows'

export interface ImpactGroup {
  entity: string
  /** The relation of `entity` that points at a deleted row. */
  relation: string
  /**
   * `delete` cascades, `unlink` is set to NULL or its default, `block` prevents the delete, and `child` is
   * an inline child that blocks it unless `?children=delete` takes it along.
   */
  effect: 'delete' | 'unlink' | 'block' | 'child'
  count: number
  examples: RowLink[]
  /** The rows are in a table that is no entity, or that has no key. `entity` is then its name in the database. */
  unmodelled?: boolean
}

/** From `GET /api/impact/{Entity}/{key}`. */
export interface Impact {
  groups: ImpactGroup[]
  /** The delete only sets the records' deletion mark, and so reaches no other row. */
  soft?: true
  /** False when there were too many rows to follow, so that the counts are lower bounds. */
  exact: boolean
  /** Set when the delete would be refused for a reason that the groups do not show. */
  refusal?: string
  /** Why this user could not undo the delete, if they could not. */
  irreversible?: string
  /** What else may happen and cannot be known beforehand, as with a trigger. */
  warnings?: string[]
}

/** What a save with `?ask=1` would do beyond what it names. It comes in a 409 whose code is `confirm`. */
export interface Consequences extends Pick<Impact, 'groups' | 'irreversible' | 'warnings'> {
  /** Send the same request with `?ask=` and this, to agree to exactly these consequences. */
  token: string
}

export const hasEffect = (impact: Impact | undefined, effect: ImpactGroup['effect']): boolean =>
  !!impact?.groups.some((group) => group.effect === effect)

export const isBlocked = (impact: Impact | undefined): boolean =>
  hasEffect(impact, 'block') || !!impact?.refusal
