import { countIn } from '@/components/confirm/consequences'
import type { Consequences } from '@/lib/model/wire/impact'
import { rowOf, viaOf } from '../draft/cells'
import { flatten, type RowDiff } from '../draft/diff'
import { isCell, isRelation, membersOf } from '../draft/members'
import type { DraftRow, RowId } from '../draft/types'
import { isEditing, isOpen } from './arrangement'
import { windowAt } from './list-view'
import type { Session } from './session'

/** The stored rows that were in sight inside a row: not those in closed details or sections, or on another page. */
function shownInside(session: Session, id: RowId): DraftRow[] {
  const { editor } = viaOf(session, id) ?? {}
  if (editor === 'chips' || (editor === 'table' && !session.expanded[id])) return []
  return (
    membersOf(session, id)
      .filter(isRelation)
      // Of a record that is only linked to, too little was in sight.
      .filter((relation) => !isCell(relation) && !(relation.kind === 'hasOne' && relation.listed))
      .flatMap(({ name }) => {
        const place = { id, name }
        const isInSight = isOpen(session, place) && isEditing(session, place)
        return isInSight ? windowAt(session, place).ids.map((child) => rowOf(session.draft, child)) : []
      })
      .filter(({ state }) => state === 'stored')
      .flatMap((row) => [row, ...shownInside(session, row.id)])
  )
}

/** Whether a save does no more than take along rows that the user had in sight in the rows that they removed. */
export function isVisibleTo(session: Session, diff: RowDiff, consequences: Consequences): boolean {
  const { groups, irreversible, warnings } = consequences
  if (irreversible || warnings?.length) return false
  const shown = flatten(diff)
    .flatMap(({ lists }) => lists.flatMap(({ removed }) => removed))
    .flatMap(({ id }) => shownInside(session, id))
  return groups.every(({ entity, examples, unmodelled }) => {
    const keys = new Set(shown.filter((row) => row.entity === entity).map(({ key }) => key))
    return !unmodelled && countIn(groups, entity) <= keys.size && examples.every(({ key }) => keys.has(key))
  })
}
