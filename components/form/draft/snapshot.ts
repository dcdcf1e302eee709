import { findField, getEntity } from '@/lib/model/entities/lookup'
import type { Field, Model } from '@/lib/model/entities/types'
import { holdsSecrets } from '@/lib/model/entities/json-secrets'
import type { Value, Values } from '@/lib/model/wire/values'
import { placeOf, rowOf } from './cells'
import { isHeavy } from './change'
import type { FormState, Snapshot } from './types'

const mapValues = <T>(record: Record<string, T>, map: (value: T, name: string) => T): Record<string, T> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, map(value, name)]))

/** A form as it is now, which later edits leave alone. */
export function copyOf({ model, edits, draft: { rows, lists, picked, rowsMade } }: FormState): FormState {
  return { model, edits, draft: { rows: { ...rows }, lists: { ...lists }, picked: { ...picked }, rowsMade } }
}

/**
 * A form without what must not be written down: secrets, and bytes too large to keep. Adds the label of each
 * such value that the user gave to `omitted`.
 */
export function keepable(model: Model, { draft, edits }: Snapshot, omitted: Set<string>): Snapshot {
  const barredField = (entity: string, name: string, value: Value | undefined): Field | undefined => {
    const field = findField(getEntity(model, entity), name)
    if (field?.secret || field?.password) return (value ?? null) === null ? undefined : field
    return field && (isHeavy(field, value) || (field.secretKeys && holdsSecrets(value))) ? field : undefined
  }
  const keeps = (entity: string, name: string, value: Value | undefined, isGiven: boolean): boolean => {
    const field = barredField(entity, name, value)
    if (field && isGiven) omitted.add(field.label)
    return !field
  }
  const kept = (entity: string, values: Values, isGiven: boolean): Values =>
    Object.fromEntries(Object.entries(values).filter(([name, value]) => keeps(entity, name, value, isGiven)))
  return {
    edits: Object.fromEntries(
      Object.entries(edits).filter(([cell, value]) => {
        const { id, name } = placeOf(cell)
        return keeps(rowOf(draft, id).entity, name, value, true)
      }),
    ),
    draft: {
      ...draft,
      rows: mapValues(draft.rows, (row) => ({
        ...row,
        cells: kept(row.entity, row.cells, row.state === 'new'),
      })),
      picked: mapValues(draft.picked, (choice, name) => ({
        ...choice,
        values: kept(name.slice(0, name.indexOf('/')), choice.values, false),
      })),
    },
  }
}
