import { listOf, own, rowOf } from './cells'
import { isRelation, membersOf, type Member } from './members'
import { originalKey } from './picks'
import type { FormState, RowId } from './types'
import { appliedBefore, appliesNow } from './values'

function holdsSomething({ draft }: FormState, id: RowId, member: Member): boolean {
  const { name } = member
  if (isRelation(member)) {
    if (member.kind === 'belongsTo') return originalKey(draft, { id, name }) !== null
    return listOf(draft, { id, name }).total.count > 0
  }
  const { cells, filled } = rowOf(draft, id)
  return !!member.nullable && ((own(cells, name) ?? null) !== null || !!own(filled, name))
}

/** The members whose stored contents a save will drop, since they no longer apply. */
export function droppedMembers(state: FormState, id: RowId): Member[] {
  return membersOf(state, id).filter(
    (member) =>
      member.when &&
      !member.readOnly &&
      appliedBefore(state, id, member) &&
      !appliesNow(state, id, member) &&
      holdsSomething(state, id, member),
  )
}
