import { inSentence } from '@/components/ui/wording'
import { isTime } from '@/lib/model/entities/field-names'
import { templatesOf } from '@/lib/model/entities/label-templates'
import { findField, findRelation } from '@/lib/model/entities/lookup'
import type { LabelPart, Relation } from '@/lib/model/entities/types'
import { cellValue, entityOf, rowOf, viaOf } from './cells'
import { newRowFor, pickedKey, pickedRow } from './picks'
import type { FormState, RowId } from './types'

const longestPart = 160

function partText(state: FormState, id: RowId, name: string, seen: RowId[]): string {
  const entity = entityOf(state, id)
  const relation = findRelation(entity, name)
  if (relation) return pickLabel(state, relation, pickedKey(state, { id, name }), seen)
  const value = cellValue(state, { id, name }) ?? ''
  return findField(entity, name)?.options?.find((option) => option.value === value)?.label ?? String(value)
}

function filledSoFar(template: LabelPart[], textOf: (name: string) => string): string {
  let label = ''
  let literal = ''
  let complete = true
  for (const part of template) {
    if (typeof part === 'string') {
      literal += part
      continue
    }
    const text = textOf(part[0] ?? '')
    if (text) label += (label || complete ? literal : '') + text
    complete &&= !!text
    literal = ''
  }
  return label && label + (complete ? literal : '')
}

/** A stored row's label, or a new row's as far as it has been filled in. */
export function labelOf(state: FormState, id: RowId, seen: RowId[] = []): string {
  const row = rowOf(state.draft, id)
  if (row.label) return row.label
  const entity = entityOf(state, id)
  const textOf = (name: string): string => {
    const field = findField(entity, name)
    // In a guessed label a time only tells stored rows apart, and an owner is not picked here.
    const isLater = field ? isTime(field) : findRelation(entity, name)?.kind === 'hasOne'
    if (entity.labelFallbacks && isLater) return ''
    const text = partText(state, id, name, [...seen, id])
    return text.length > longestPart ? `${text.slice(0, longestPart)}…` : text
  }
  const labels = (seen.includes(id) ? [] : templatesOf(entity)).map((template) =>
    filledSoFar(template, textOf),
  )
  return labels.find(Boolean) ?? `New ${inSentence(entity.title)}`
}

export function pickLabel(state: FormState, relation: Relation, key: string | null, seen?: RowId[]): string {
  const unsaved = newRowFor(state.draft, key)
  return unsaved ? labelOf(state, unsaved.id, seen) : (pickedRow(state.draft, relation, key)?.label ?? '')
}

/** A row as its list shows it: a join row goes by its far side, since the near side is the page itself. */
export function labelInList(state: FormState, id: RowId, via: Relation): string {
  return (via.far && partText(state, id, via.far, [])) || labelOf(state, id)
}

export function nameOf(state: FormState, id: RowId): string {
  const via = viaOf(state, id)
  return via ? labelInList(state, id, via) : labelOf(state, id)
}
