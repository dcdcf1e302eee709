import type { Model } from '@/lib/model/entities/types'
import { placeOf, rootId } from '../draft/cells'
import { isCell, isFixed, isLocked, isRelation, membersOf } from '../draft/members'
import { keepable } from '../draft/snapshot'
import type { FormState } from '../draft/types'
import type { Session } from './session'

/** All that decides whether an edit can be shown and saved. */
function natureOf(state: FormState, cell: string): string {
  const { id, name } = placeOf(cell)
  const member = membersOf(state, id).find((each) => each.name === name)
  if (!member) return ''
  return JSON.stringify([
    isFixed(member),
    isCell(member),
    isRelation(member) ? member.target : [member.type, !!member.list],
  ])
}

/** Whether the form's draft would come back whole if the form were opened anew under another model. */
export function outlastsReload(session: Session, model: Model): boolean {
  const { draft, edits, saving, isUnkept, delivery, conflicts } = session
  if (saving || isUnkept || delivery.unanswered.length > 0 || conflicts.length > 0) return false
  const next = { model, draft, edits }
  const omitted = new Set<string>()
  try {
    for (const each of [session.model, model]) keepable(each, session, omitted)
    const cells = [...Object.keys(edits), ...Object.keys(draft.lists)]
    return (
      omitted.size === 0 &&
      !isLocked(next, rootId) &&
      cells.every((cell) => natureOf(session, cell) === natureOf(next, cell))
    )
  } catch {
    // The draft has rows of an entity or relation that is gone.
    return false
  }
}
