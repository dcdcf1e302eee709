import { applies, belongsTos, inverseOf } from '@/lib/model/entities/lookup'
import type { Relation } from '@/lib/model/entities/types'
import type { Value, Values } from '@/lib/model/wire/values'
import { cellValue, entityOf, own, relationAt, rowOf } from './cells'
import type { Member } from './members'
import { newRowFor, originalKey, pickedKey, pickedRow } from './picks'
import type { FormState, Place, RowId } from './types'

function pickedColumn(state: FormState, relation: Relation, key: string, column: string): Value {
  const unsaved = newRowFor(state.draft, key)
  if (unsaved) return cellValue(state, { id: unsaved.id, name: column }) ?? null
  return own(pickedRow(state.draft, relation, key)?.values, column) ?? null
}

/** The columns that a row gets from being in this list. */
export function inheritedValues(state: FormState, list: Place): Values {
  const via = relationAt(state, list)
  if (via.kind === 'belongsTo' || via.kind === 'manyToMany' || via.holdsKey) return {}
  const parent = valuesOf(state, list.id)
  const values: Values = { ...inverseOf(state.model, via)?.constants }
  via.targetFields.forEach((column, at) => (values[column] = own(parent, via.fields[at] ?? '') ?? null))
  return values
}

/**
 * A row's columns as they stand, foreign keys included. A picker passes its own relation as `without`, so
 * that a column which it shares is bound only by the other relations.
 */
export function valuesOf(state: FormState, id: RowId, without?: Relation): Values {
  const row = rowOf(state.draft, id)
  const entity = entityOf(state, id)
  const values: Values = {}
  for (const { name } of entity.fields) {
    const value = cellValue(state, { id, name })
    if (value !== undefined) values[name] = value
  }
  const picks = belongsTos(entity).map((relation) => {
    const place = { id, name: relation.name }
    const key = relation === without ? null : pickedKey(state, place)
    const changed = key !== originalKey(state.draft, place)
    return { relation, key, rank: key === null ? (changed ? 0 : -1) : changed ? 2 : 1 }
  })
  // Where relations share a column, a fresh pick counts for more than an old one, and both more than none.
  for (const { relation, key, rank } of picks.sort((a, b) => a.rank - b.rank)) {
    if (rank < 0) continue
    relation.fields.forEach((column, at) => {
      values[column] =
        key === null ? null : pickedColumn(state, relation, key, relation.targetFields[at] ?? '')
    })
  }
  const inherited = row.parent ? Object.entries(inheritedValues(state, row.parent)) : []
  for (const [column, value] of inherited) {
    if (value !== null || own(values, column) === undefined) values[column] = value
  }
  return values
}

export const appliesNow = (state: FormState, id: RowId, member: Member): boolean =>
  !member.when || applies(member, valuesOf(state, id))

export function appliedBefore({ draft }: FormState, id: RowId, member: Member): boolean {
  const row = rowOf(draft, id)
  return row.state === 'stored' && applies(member, row.cells)
}
