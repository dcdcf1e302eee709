import type { Entity } from '@/lib/model/types'
import { countRows } from '@/lib/read/count'
import type { Total } from '@/lib/wire/rows'

const lanes = 3

/**
 * Counts a few entities at a time, so that a hundred of them leave connections free for the next page.
 * A count that fails gives `null`: the entity's own list says why.
 */
export function queuedCounter(
  context: Parameters<typeof countRows>[0],
): (entity: Entity) => Promise<Total | null> {
  const queued: Promise<unknown>[] = []
  return (entity) => {
    const turn = queued.at(-lanes) ?? Promise.resolve()
    const counting = turn.then(() => countRows(context, entity)).catch(() => null)
    queued.push(counting)
    return counting
  }
}
