import type { Path } from '@/lib/model/wire/refusal'
import type { ListDiff, RowDiff } from './diff'
import { memberShowing, membersOf } from './members'
import type { FormState, Place } from './types'
import { appliesNow } from './values'

function locateInList(state: FormState, list: ListDiff, path: Path): Place | undefined {
  const [verb, ...rest] = path
  const [index, ...within] = list.relation.kind === 'hasOne' ? [0, ...rest] : rest
  if (typeof index !== 'number') return undefined
  if (verb === 'create' || verb === 'update') {
    const child = (verb === 'create' ? list.created : list.updated)[index]
    return child && locate(state, child, within)
  }
  const rows = verb === 'link' ? list.linked : verb === 'remove' ? list.removed : list.order
  const row = verb && !list.dropped ? rows[index] : undefined
  return row && { id: row.id, name: '' }
}

/** Follows a problem's path through the change made from `diff`, to the nearest place that the form shows. */
export function locate(state: FormState, diff: RowDiff, path: Path): Place {
  const { id } = diff.row
  const [part, name, ...rest] = path
  if (typeof name !== 'string') return { id, name: '' }
  if (part === 'relations') {
    const created = diff.picks.find((pick) => pick.relation.name === name)?.created
    if (created && rest[0] === 'create') return locate(state, created, rest.slice(1))
    const list = diff.lists.find((each) => each.relation.name === name)
    const place = list && locateInList(state, list, rest)
    if (place) return place
  }
  const shown = membersOf(state, id).filter((member) => appliesNow(state, id, member))
  return { id, name: memberShowing(shown, name)?.name ?? '' }
}
