import type { Relation } from '@/lib/model/entities/types'
import type { Value } from '@/lib/model/wire/values'
import { cellValue, own, rowOf } from './cells'
import type { Draft, DraftRow, FormState, Picked, Place, RowId } from './types'

// Real keys are URL-safe, so none starts with `#` or `?`.
export const keyForNew = (id: RowId): string => `#${id}`
export const keyForText = (text: string): string => `?${text}`
export const isStoredKey = (key: string): boolean => !/^[#?]/.test(key)

/** The row of this form that a picked key stands for, if it was picked before it was stored. */
export const newRowFor = (draft: Draft, key: string | null): DraftRow | undefined =>
  key?.startsWith('#') ? draft.rows[key.slice(1)] : undefined

function currentKey(draft: Draft, cell: Value | undefined): string | null {
  if (typeof cell !== 'string') return null
  const row = newRowFor(draft, cell)
  return row?.state === 'stored' ? row.key : cell
}

export const pickedKey = (state: FormState, place: Place): string | null =>
  currentKey(state.draft, cellValue(state, place))

/** What a picker held before any edit. */
export const originalKey = (draft: Draft, { id, name }: Place): string | null =>
  currentKey(draft, own(rowOf(draft, id).cells, name))

export const pickedRow = (draft: Draft, relation: Relation, key: string | null): Picked | undefined =>
  key === null ? undefined : draft.picked[`${relation.target}/${key}`]

export function rememberPick(draft: Draft, entity: string, choice: Picked): void {
  const name = `${entity}/${choice.key}`
  draft.picked[name] = { ...choice, values: { ...draft.picked[name]?.values, ...choice.values } }
}
