import { listOf, rowOf } from '@/components/form/draft/cells'
import type { Place, RowId } from '@/components/form/draft/types'
import { viewOf } from '@/components/form/session/list-view'
import type { Session } from '@/components/form/session/session'
import { hasCells } from '../row-status'

/** The editable rows above or below one, nearest first, and whether more of them have yet to be loaded. */
export function rowsBeyond(
  session: Session,
  list: Place,
  id: RowId,
  step: 1 | -1,
): { ids: RowId[]; loaded?: number } {
  const all = listOf(session.draft, list)
  const { found } = viewOf(session, list)
  const run = found ?? (all.tail.includes(id) ? { ids: all.tail, next: null } : all)
  const at = run.ids.indexOf(id)
  if (at < 0) return { ids: [], loaded: run.next === null ? undefined : run.ids.length }
  const beyond = step > 0 ? run.ids.slice(at + 1) : run.ids.slice(0, at).reverse()
  return {
    ids: beyond.filter((other) => hasCells(rowOf(session.draft, other))),
    loaded: step > 0 && run.next !== null ? run.ids.length : undefined,
  }
}
