import { unseenEditsIn, type UnseenEdit } from '@/components/confirm/base'
import { groupBy } from '@/lib/model/collections/grouping'
import { sameValue } from '@/lib/model/values'
import type { Path, Problem } from '@/lib/model/wire/refusal'
import type { Row } from '@/lib/model/wire/rows'
import type { Value, Values } from '@/lib/model/wire/values'
import { cellValue, own, viaOf } from './cells'
import { flatten, type RowDiff } from './diff'
import { cellsFrom } from './load-stored'
import { isCell, isFixed, isRelation, membersOf, type Member } from './members'
import { originalKey, pickedKey } from './picks'
import type { DraftRow, FormState, RowId } from './types'

export interface ConflictLine {
  member: Member
  /** With `theirs`, the user has left it alone. With `dropped`, it no longer applies and has to go. */
  claim: 'both' | 'theirs' | 'dropped'
}

/** A row that someone else has saved since the form read it, or a one-to-one that they added first. */
export interface ChangedRow {
  kind: 'changed'
  id: RowId
  theirs: Row
  cells: Values
  lines: ConflictLine[]
  /** Under a version: what they changed to the very value that the user did, as when both add one to a count. */
  alike: Member[]
}

/** A row that is no longer where the form has it. */
export interface LostRow {
  kind: 'deleted' | 'moved'
  id: RowId
}

/** A row that the user removes, and that someone else has edited, or edited a row in. */
export interface EditedRemoval {
  kind: 'edited'
  id: RowId
  edits: UnseenEdit[]
}

export type Conflict = ChangedRow | LostRow | EditedRemoval

export const isLost = (conflict: Conflict): conflict is LostRow =>
  conflict.kind === 'deleted' || conflict.kind === 'moved'

function rowAt(diff: RowDiff, [part, name, verb, ...rest]: Path): DraftRow {
  const list = part === 'relations' ? diff.lists.find(({ relation }) => relation.name === name) : undefined
  if (!list) return diff.row
  if (list.relation.kind === 'hasOne') {
    const child = list.created[0] ?? list.updated[0]
    return child ? rowAt(child, rest) : (list.removed[0] ?? diff.row)
  }
  const [index, ...within] = rest
  if (typeof index !== 'number') return diff.row
  if (verb === 'remove' || verb === 'order') {
    return (verb === 'remove' ? list.removed : list.order)[index] ?? diff.row
  }
  const child = verb === 'link' ? undefined : (verb === 'create' ? list.created : list.updated)[index]
  return child ? rowAt(child, within) : diff.row
}

export const isAboutOthers = ({ code, path }: Problem): boolean =>
  ['conflict', 'deleted', 'not_related'].includes(code) || (code === 'not_found' && !path.length)

/** The rows that a refusal says someone else has changed, and those that it says are gone. */
export function rowsAtFault(diff: RowDiff, problems: Problem[]): { changed: DraftRow[]; lost: LostRow[] } {
  const changed = new Set<DraftRow>()
  const lost = new Map<RowId, LostRow>()
  for (const { code, path } of problems.filter((problem) => isAboutOthers(problem) && !problem.changed)) {
    const row = rowAt(diff, path)
    if (code === 'conflict') changed.add(row)
    else if (row.state === 'stored' && (row !== diff.row || !path.length))
      lost.set(row.id, { kind: code === 'not_related' ? 'moved' : 'deleted', id: row.id })
  }
  return { changed: [...changed], lost: [...lost.values()] }
}

export function editedRemovals(diff: RowDiff, problems: Problem[]): EditedRemoval[] {
  const byRow = groupBy(
    problems.filter(({ changed }) => changed),
    ({ path }) => rowAt(diff, path).id,
  )
  return [...byRow].map(([id, group]) => ({ kind: 'edited', id, edits: unseenEditsIn(group) }))
}

/** Whether the user wanted no more of a lost row than to remove it, or to move others past it. */
export function isMoot(state: FormState, diff: RowDiff, { kind, id }: LostRow): boolean {
  if (state.draft.rows[id]?.removed) return kind === 'deleted' || viaOf(state, id)?.removal === 'unlink'
  return !flatten(diff).some(({ row }) => row.id === id)
}

export const myValue = (state: FormState, id: RowId, member: Member): Value =>
  (isRelation(member) ? pickedKey : cellValue)(state, { id, name: member.name }) ?? null

const isSame = (member: Member, a: Value, b: Value): boolean =>
  isRelation(member) ? a === b : sameValue(member, a, b)

/** Sets a row as the user would save it against the row as it is stored now. */
export function compareRow(state: FormState, diff: RowDiff, theirs: Row): ChangedRow | undefined {
  const { row, entity, fields, picks, lists } = diff
  const { id } = row
  const cells = cellsFrom(state.draft, entity, theirs)
  const edited = new Map<Member, boolean>([
    ...fields.map(({ field, dropped }) => [field, dropped] as const),
    ...picks.map(({ relation, dropped }) => [relation, dropped] as const),
  ])
  // Their change of subtype would take the user's edits off the form.
  const deciding = [...edited.keys(), ...lists.map(({ relation }) => relation)].flatMap(({ when }) =>
    Object.keys(when ?? {}),
  )
  const { version } = entity
  const isOutrun = !!version && own(cells, version) !== own(row.cells, version)
  const alike: Member[] = []
  const lines = membersOf(state, id).flatMap((member): ConflictLine[] => {
    const { name } = member
    if (!isCell(member) || isFixed(member) || name === version) return []
    const stored = isRelation(member) ? (own(cells, name) ?? null) : own(cells, name)
    const seen = isRelation(member) ? originalKey(state.draft, { id, name }) : own(row.cells, name)
    if (stored === undefined) return []
    if (row.state === 'stored' && (seen === undefined || isSame(member, seen, stored))) return []
    if (edited.get(member)) return stored === null ? [] : [{ member, claim: 'dropped' }]
    if (isSame(member, myValue(state, id, member), stored)) {
      if (isOutrun && row.state === 'stored') alike.push(member)
      return []
    }
    if (edited.has(member) || deciding.includes(name)) return [{ member, claim: 'both' }]
    return isOutrun && row.state === 'stored' ? [{ member, claim: 'theirs' }] : []
  })
  const isInConflict = lines.length > 0 || row.state === 'new' || isOutrun
  return isInConflict ? { kind: 'changed', id, theirs, cells, lines, alike } : undefined
}
