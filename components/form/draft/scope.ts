import type { ChoicesScope } from '@/components/relations/picker/props'
import { findField, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Relation } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import type { Choice, FormRow } from '@/lib/model/wire/choices'
import type { Values } from '@/lib/model/wire/values'
import { entityOf, relationAt, rootId, rowOf, rowsIn, viaOf } from './cells'
import { diffDraft, flatten } from './diff'
import { labelOf } from './labels'
import { defaultCells } from './new-rows'
import { isStoredKey, keyForNew, originalKey, pickedKey } from './picks'
import type { FormState, Place, RowId } from './types'
import { inheritedValues, valuesOf } from './values'

/** Half-typed text counts as nothing, and what no filter could use is left out. */
function forFilters(entity: Entity, values: Values): Values {
  const usable: Values = {}
  for (const [name, value] of Object.entries(values)) {
    const field = findField(entity, name)
    if (!field || field.secret || (field.bulky && !field.foreignKey)) continue
    const checked = checkValue(field, value)
    usable[name] = checked.ok ? checked.value : null
  }
  return usable
}

function asParent(state: FormState, list: Place): FormRow['parent'] {
  return { ...formRow(state, list.id), entity: entityOf(state, list.id).name, relation: list.name }
}

/** A row and its ancestors as they stand, for a choice filter. */
export function formRow(state: FormState, id: RowId, without?: Relation): FormRow {
  const { key, parent } = rowOf(state.draft, id)
  return {
    key: key || undefined,
    values: forFilters(entityOf(state, id), valuesOf(state, id, without)),
    parent: parent && asParent(state, parent),
  }
}

/** The far rows that this form has newly taken, and those that it has let go. The server knows the rest. */
function farKeys(state: FormState, list: Place, except?: RowId): ChoicesScope {
  const { far, farUnique } = relationAt(state, list)
  if (!far || !farUnique) return {}
  const taken = new Set<string>()
  const released = new Set<string>()
  for (const row of rowsIn(state.draft, list)) {
    const place = { id: row.id, name: far }
    const stored = row.state === 'stored' ? originalKey(state.draft, place) : null
    const now = row.removed || row.id === except ? null : pickedKey(state, place)
    if (now === stored) continue
    if (now !== null && isStoredKey(now)) taken.add(now)
    if (stored !== null) released.add(stored)
  }
  return { exclude: [...taken], freed: [...released].filter((key) => !taken.has(key)) }
}

export function pickerScope(state: FormState, place: Place): ChoicesScope {
  const { parent } = rowOf(state.draft, place.id)
  const isFar = parent && viaOf(state, place.id)?.far === place.name
  const row = formRow(state, place.id, relationAt(state, place))
  return isFar ? { ...row, ...farKeys(state, parent, place.id) } : row
}

/** For picking the far side of a join row that has yet to be added. */
export function farScope(state: FormState, list: Place): ChoicesScope {
  const entity = targetOf(state.model, relationAt(state, list))
  const values = forFilters(entity, { ...defaultCells(entity), ...inheritedValues(state, list) })
  return { values, parent: asParent(state, list), ...farKeys(state, list) }
}

/** For picking existing rows to link. */
export function linkScope(state: FormState, list: Place): ChoicesScope {
  const rows = rowsIn(state.draft, list)
  return {
    ...formRow(state, list.id),
    exclude: rows.filter((row) => row.state === 'linked' && !row.removed).map(({ key }) => key),
    freed: rows.filter((row) => row.state === 'stored' && row.removed).map(({ key }) => key),
  }
}

const mostUnsaved = 200

/** The row that `id` is part of, up to the record itself or to a row made from a picker. */
function topOf(state: FormState, id: RowId): RowId {
  const { parent } = rowOf(state.draft, id)
  return parent && rowsIn(state.draft, parent).some((row) => row.id === id) ? topOf(state, parent.id) : id
}

/** The form's other new rows of an entity, which row `asker` can pick before they have a key. */
export function unsavedChoices(state: FormState, entity: string, asker: RowId): Choice[] {
  const isCandidate = (row: { entity: string; state: string; id: RowId }): boolean =>
    row.entity === entity && row.state === 'new' && row.id !== asker
  if (!Object.values(state.draft.rows).some(isCandidate)) return []
  // A row that is still in its dialog is not yet part of the record, but what is in it can pick from it.
  const diffs = [...new Set([rootId, topOf(state, asker)])].flatMap((id) => flatten(diffDraft(state, id)))
  return [...new Set(diffs.map(({ row }) => row))]
    .filter(isCandidate)
    .slice(0, mostUnsaved)
    .map(({ id }) => ({
      key: keyForNew(id),
      label: labelOf(state, id),
      hint: 'Not saved yet',
      values: valuesOf(state, id),
    }))
}
