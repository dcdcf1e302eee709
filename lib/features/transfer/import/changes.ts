import { own } from '@/lib/model/collections/own'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Field } from '@/lib/model/entities/types'
import { checkValue, sameValue } from '@/lib/model/values'
import { holdsSecrets } from '@/lib/model/entities/json-secrets'
import type { Change } from '@/lib/model/wire/change'
import type { Value, Values } from '@/lib/model/wire/values'
import { cellText } from '../cell-text'
import { refOf, type Draft, type Layout } from './draft'
import type { FieldColumn } from './readers'

/** Spreadsheets do not tell empty text from none, so a blank says either. */
function says(draft: Draft, { at, field }: FieldColumn, held: Value): boolean {
  const cell = draft.cells[at] ?? null
  const value = own(draft.values, field.name)
  if (value === held || (cell === null && (held === '' || held === null))) return true
  // What is stored may break its type's rule, and then only its own text says it.
  return (
    (cell !== null && cell === cellText(field, held)) ||
    (value !== undefined && sameValue(field, value, held))
  )
}

function editedValues(
  { entity, fields }: Layout,
  draft: Draft,
  { stored, shown, by }: NonNullable<Draft['record']>,
): Values {
  const values: Values = {}
  for (const column of fields) {
    const { field, at } = column
    const { name } = field
    const value = own(draft.values, name)
    const isKey = entity.key.includes(name)
    if (value === null && (field.secret || isKey || name === entity.version)) continue
    // That nothing would change would confirm a guess at a secret.
    const isSecret = field.secret || (field.secretKeys && holdsSecrets(value))
    if (!isSecret && (says(draft, column, shown[name] ?? null) || says(draft, column, stored[name] ?? null)))
      draft.faults.delete(at)
    else if (isKey && !by.includes(name)) {
      const cause = `The ${lowerFirst(entity.title)} that this row matches has another ${lowerFirst(field.label)}. Leave this column out.`
      draft.faults.set(at, { code: 'mismatch', cause })
    } else if (value !== undefined) values[name] = value
  }
  return values
}

/** A blank in a field that can be NULL is NULL, whatever its default: an export has to come back as it was. */
const takesBlank = (field: Field): boolean =>
  !field.required && !field.readOnly && !field.automatic && (field.default !== undefined || !!field.generated)

function newValues({ entity, fields }: Layout, draft: Draft): Values {
  const values: Values = {}
  for (const { field, at } of fields) {
    const { name } = field
    const value = own(draft.values, name)
    if (field.list && (draft.cells[at] ?? null) === null) {
      if (takesBlank(field)) values[name] = null
      continue
    }
    if (value === undefined || name === entity.version) continue
    if (value !== null || (takesBlank(field) && !Object.hasOwn(draft.linked, name))) values[name] = value
  }
  return values
}

/** What a row asks for. Nothing, if its record has all of that already. */
export function changeOf(layout: Layout, draft: Draft): Change | undefined {
  const { record, links } = draft
  const values = record ? editedValues(layout, draft, record) : newValues(layout, draft)
  if (record && links.size === 0 && Object.keys(values).every((name) => name === layout.entity.version))
    return undefined
  const change: Change = { values }
  if (links.size > 0)
    change.relations = Object.fromEntries([...links].map(([{ name }, link]) => [name, { link }]))
  if (!record && layout.links.some(({ relation }) => relation.target === layout.entity.name))
    change.ref = refOf(draft)
  return change
}

/** A row with a fault never reaches the write path, yet whoever mends it should learn of the rest. */
export function addValueFaults({ fields }: Layout, { faults }: Draft, { values = {} }: Change): void {
  for (const { at, field } of fields) {
    const value = own(values, field.name) ?? null
    const result = value === null ? undefined : checkValue(field, value)
    if (result && !result.ok) faults.set(at, { code: result.code, cause: result.message })
  }
}
