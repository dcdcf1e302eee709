import { inSentence } from '@/components/ui/wording'
import { targetOf } from '@/lib/model/entities/lookup'
import type { Field } from '@/lib/model/entities/types'
import type { Value } from '@/lib/model/wire/values'
import { flatten, type RowDiff } from '../draft/diff'
import { nameOf, pickLabel } from '../draft/labels'
import type { FormState, RowId } from '../draft/types'

/** A picker's line has no `field`, and labels for values. `old` is unset on a new row. */
export interface ReviewLine {
  label: string
  field?: Field
  old?: Value
  value: Value
}

export interface ReviewEntry {
  action: 'Create' | 'Change' | 'Link' | 'Unlink' | 'Delete' | 'Reorder'
  title: string
  label: string
  note?: string
  lines: ReviewLine[]
}

function rowEntry(state: FormState, { row, entity, fields, picks }: RowDiff): ReviewEntry[] {
  const isNew = row.state === 'new'
  const lines: ReviewLine[] = [
    ...picks.map(({ relation, key, old }) => ({
      label: relation.label,
      old: isNew ? undefined : pickLabel(state, relation, old) || null,
      value: pickLabel(state, relation, key) || null,
    })),
    ...fields.map(({ field, old, value }) => ({ label: field.label, field, old, value })),
  ]
  if (!isNew && !lines.length) return []
  return [{ action: isNew ? 'Create' : 'Change', title: entity.title, label: nameOf(state, row.id), lines }]
}

function listEntries(state: FormState, { row, lists }: RowDiff): ReviewEntry[] {
  return lists.flatMap(({ relation, linked, removed, order }) => {
    const { title } = targetOf(state.model, relation)
    const entry = (action: ReviewEntry['action'], id: RowId, note?: string): ReviewEntry => ({
      action,
      title,
      label: nameOf(state, id),
      note,
      lines: [],
    })
    const reordered = order.some((each) => each.state === 'stored')
    return [
      ...linked.map(({ id, owner }) => entry('Link', id, owner && `moves from ${owner.label}`)),
      ...removed.map(({ id }) => entry(relation.removal === 'delete' ? 'Delete' : 'Unlink', id)),
      ...(reordered ? [{ ...entry('Reorder', row.id), title: `The ${inSentence(relation.label)} of` }] : []),
    ]
  })
}

/** One entry for each row that a save creates, changes, links or removes. Removals come first. */
export function reviewEntries(state: FormState, root: RowDiff): ReviewEntry[] {
  const entries = flatten(root).flatMap((diff) => [...rowEntry(state, diff), ...listEntries(state, diff)])
  const removes = ({ action }: ReviewEntry): number => Number(action === 'Delete' || action === 'Unlink')
  return entries.sort((a, b) => removes(b) - removes(a))
}
