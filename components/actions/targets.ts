import { countOf } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/types'
import type { Selection } from '@/lib/wire/bulk'
import type { RowLink } from '@/lib/wire/rows'

/** The records that a dialog works on. */
export interface Targets {
  selection: Selection
  count: number
  /** As they read in a sentence: “Order 7”, or 12 orders. */
  words: string
  /** Those whose labels are known. */
  rows: RowLink[]
}

export function rowTargets(entity: Entity, rows: RowLink[]): Targets {
  const [first, second] = rows
  return {
    selection: { keys: rows.map(({ key }) => key) },
    count: rows.length,
    rows,
    words: first && !second ? `“${first.label}”` : countOf(rows.length, entity),
  }
}
