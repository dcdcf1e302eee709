import { isHub, opensEditor, sectionRelations } from '@/lib/model/entities/form-sections'
import type { Relation } from '@/lib/model/entities/types'
import { cellName, countIn, entityOf, listOf, relationAt, rootId } from '../draft/cells'
import { isShown } from '../draft/layout'
import { isCell, isDemanded, isRelation, type Member } from '../draft/members'
import type { Place, RowId } from '../draft/types'
import { viewOf } from './list-view'
import type { Session } from './session'

/** With more lists than this that have rows, all start closed, and their counts are the overview. */
const mostOpenLists = 4
const mostEmptyEditors = 3
const leastGathered = 3

/** A section is placed by what it held when it was first shown, so that nothing jumps as rows come and go. */
function firstCount(session: Session, place: Place): number {
  return (session.firstCounts[cellName(place)] ??= countIn(session.draft, place))
}

function hasRows({ draft }: Session, place: Place): boolean {
  const { ids, aside, tail } = listOf(draft, place)
  return ids.length + aside.length + tail.length > 0
}

/** Whether a to-many shows its inline editor when it is open, as opposed to the list of its stored rows. */
export const isEditing = (session: Session, place: Place): boolean =>
  !relationAt(session, place).listed || (viewOf(session, place).editing ?? hasRows(session, place))

function opensList(session: Session, place: Place, { starts }: Relation): boolean {
  if (starts) return starts === 'open'
  if (place.id !== rootId) return false
  const filled = sectionRelations(entityOf(session, rootId)).filter(
    ({ kind, listed, name }) => kind === 'hasMany' && listed && firstCount(session, { id: rootId, name }),
  )
  return filled.length <= mostOpenLists && filled.some(({ name }) => name === place.name)
}

export function isOpen(session: Session, place: Place): boolean {
  const relation = relationAt(session, place)
  const chosen = viewOf(session, place).open
  if (chosen !== undefined) return chosen
  if (relation.kind === 'hasOne' || relation.min) return true
  const { ids, total } = listOf(session.draft, place)
  if (relation.listed) return opensList(session, place, relation) || (!total.count && ids.length > 0)
  return opensEditor(entityOf(session, place.id), relation, firstCount(session, place))
}

/** The relations among these members that are empty, and so share one line instead of having a section each. */
export function gatheredAmong(session: Session, id: RowId, members: Member[]): Relation[] {
  const entity = entityOf(session, id)
  const editors = sectionRelations(entity).filter(({ listed }) => !listed)
  const keepsEditors = !isHub(entity) || editors.length <= mostEmptyEditors
  const empty = members
    .filter(isRelation)
    .filter((relation) => !isCell(relation) && !isDemanded(relation) && !relation.when)
    .filter(({ listed, starts }) => starts !== 'open' && (listed || !keepsEditors))
    .filter(({ name }) => firstCount(session, { id, name }) === 0)
  if (empty.length < leastGathered) return []
  return empty.filter((relation) => {
    const place = { id, name: relation.name }
    const isUsed = hasRows(session, place) || listOf(session.draft, place).total.count > 0
    const isWanted = viewOf(session, place).open !== undefined || session.errors[cellName(place)]
    return !isUsed && !isWanted && isShown(session, id, relation)
  })
}
