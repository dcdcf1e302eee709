import { listOf, rowOf } from './cells'
import type { Draft, DraftRow, Place } from './types'

/** The shortest run of rows that has to be named for the list to be stored in the order shown. */
export function rowsToOrder(draft: Draft, place: Place): DraftRow[] {
  const { ids, served, tail } = listOf(draft, place)
  const live = (rows: string[]): DraftRow[] =>
    rows.map((id) => rowOf(draft, id)).filter((row) => !row.removed)
  const shown = [...live(ids), ...live(tail).filter((row) => row.state !== 'stored')]
  const stored = live(served)
  const added = shown.filter((row) => row.state !== 'stored')

  const first = stored.findIndex((row, at) => shown[at] !== row)
  // Created and linked rows travel in two lists, so only an order can say how they interleave.
  if (first < 0) return new Set(added.map((row) => row.state)).size > 1 ? added : []
  if (added.length) return shown.slice(first)
  return shown.slice(first, stored.findLastIndex((row, at) => shown[at] !== row) + 1)
}
