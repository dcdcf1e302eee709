import { countOf, inSentence } from '@/components/ui/wording'
import { getField, isUnhashable, targetOf } from '@/lib/model/entities/lookup'
import type { Field, Relation } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import { isCopyable } from '@/lib/model/values/stored-text'
import { cellValue, countIn, entityOf, listOf, own, rowOf } from './cells'
import { flatten, type RowDiff } from './diff'
import { findDuplicates } from './duplicates'
import { isDemanded, isUnasked, isRelation, membersOf, type Member } from './members'
import { newRowFor, pickedKey, pickedRow } from './picks'
import type { CellProblem, FormState, RowId } from './types'
import { appliedBefore, appliesNow } from './values'

type Fault = Pick<CellProblem, 'code' | 'message'> | undefined

/** Checks a field's current value by the rule that the server will use. */
export function fieldFault(state: FormState, id: RowId, field: Field): Fault {
  const row = rowOf(state.draft, id)
  const value = cellValue(state, { id, name: field.name })
  if (value === undefined && (own(row.filled, field.name) || !isDemanded(field))) return undefined
  if (value === null && row.state === 'new' && (field.generated || field.automatic)) return undefined
  const checked = checkValue(field, value ?? null)
  if (checked.ok) return undefined
  if (isUnhashable(field))
    return { code: checked.code, message: 'This cannot be empty. Choose to create it without a password.' }
  // The server knows whether such a value is a duplicate's, which it takes.
  if (row.state === 'new' && value === own(row.cells, field.name) && isCopyable(field, value))
    return undefined
  // The rule's example is in the API's spelling, whereas the input takes a time in the viewer's zone.
  return { code: checked.code, message: checked.message.replace(/(?<=such as \S+)T(\d\d:\d\d):00Z/, ' $1') }
}

/** A new row's foreign key may have a default of its own, which the database fills in. */
function hasDefault(state: FormState, id: RowId, relation: Relation): boolean {
  const fields = relation.fields.map((column) => getField(entityOf(state, id), column))
  return (
    rowOf(state.draft, id).state === 'new' &&
    fields.every((field) => field.filledByTrigger || (field.default ?? null) !== null)
  )
}

function pickFault(state: FormState, id: RowId, relation: Relation, isSaved: (id: RowId) => boolean): Fault {
  const key = pickedKey(state, { id, name: relation.name })
  if (key === null) {
    if (!relation.required || hasDefault(state, id, relation)) return undefined
    return { code: 'required', message: `Choose the ${inSentence(relation.label)}.` }
  }
  const unsaved = newRowFor(state.draft, key)
  if (unsaved && !isSaved(unsaved.id)) {
    return { code: 'removed', message: 'This row has been removed from the form. Choose another.' }
  }
  const problem = pickedRow(state.draft, relation, key)?.problem
  return problem ? { code: 'unmatched', message: problem } : undefined
}

function listFault(state: FormState, id: RowId, relation: Relation): Fault {
  const place = { id, name: relation.name }
  const count = countIn(state.draft, place)
  const target = targetOf(state.model, relation)
  const { min = relation.required ? 1 : 0, max = Infinity } = relation
  if (count > max) return { code: 'max', message: `There can be at most ${countOf(max, target)}.` }
  if (count >= min || !listOf(state.draft, place).total.exact) return undefined
  return { code: 'min', message: `There must be at least ${countOf(min, target)}.` }
}

function checkRow(state: FormState, diff: RowDiff, isSaved: (id: RowId) => boolean): CellProblem[] {
  const { id } = diff.row
  const changed = new Set<Member>([
    ...diff.fields.map(({ field }) => field),
    ...[...diff.picks, ...diff.lists].map(({ relation }) => relation),
  ])
  return membersOf(state, id).flatMap((member) => {
    // What is stored and left alone is never held against the user.
    const due = changed.has(member) || (!isUnasked(member) && !appliedBefore(state, id, member))
    if (!due || !appliesNow(state, id, member)) return []
    const fault = !isRelation(member)
      ? fieldFault(state, id, member)
      : member.kind === 'belongsTo'
        ? pickFault(state, id, member, isSaved)
        : listFault(state, id, member)
    return fault ? { id, name: member.name, code: fault.code, message: fault.message } : []
  })
}

/** Everything that can be found wrong without asking the server. `root` may be a part of the form. */
export function validate(state: FormState, root: RowDiff): CellProblem[] {
  const diffs = flatten(root)
  const saved = new Set(diffs.map(({ row }) => row.id))
  const isSaved = (id: RowId): boolean => !!root.row.parent || saved.has(id)
  return diffs.flatMap((diff) => [
    ...diff.lists.flatMap((list) => findDuplicates(state, diff.row.id, list)),
    ...checkRow(state, diff, isSaved),
  ])
}
