import { countOf } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import type { Selection } from '@/lib/model/wire/bulk'
import type { RowLink } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'

export type SeenRow = RowLink & { values: Values }

/** The records that a dialog works on. */
export interface Targets {
  selection: Selection
  count: number
  /** As they read in a sentence: “Order 7”, or 12 orders. */
  words: string
  /** Those that the user has seen, as they saw them. */
  rows: SeenRow[]
  /** Called when they turn out to have changed since. */
  onOutdated?: () => void
}

export function rowTargets(entity: Entity, rows: SeenRow[]): Targets {
  const [first, second] = rows
  return {
    selection: { keys: rows.map(({ key }) => key) },
    count: rows.length,
    rows,
    words: first && !second ? `“${first.label}”` : countOf(rows.length, entity),
  }
}
