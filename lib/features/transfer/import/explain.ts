import { own } from '@/lib/model/collections/own'
import { belongsTos, findField, findRelation } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { checkValue } from '@/lib/model/values'
import { blanked } from '@/lib/model/entities/json-secrets'
import type { Change } from '@/lib/model/wire/change'
import type { Problem } from '@/lib/model/wire/refusal'
import type { ImportProblem, RowExample } from '@/lib/model/wire/transfer'
import type { Value } from '@/lib/model/wire/values'
import { missingMessage } from '@/lib/records/read/keys'
import { textOfCell } from '../files/source'
import type { Column } from './columns'
import type { Draft, Layout } from './draft'
import { clipped, masked, rowProblem, type Fault } from './problems'

export function cellProblem(
  { fields, links }: Layout,
  draft: Draft,
  at: number,
  fault: Fault,
): ImportProblem {
  const column = [...fields, ...links].find((other) => other.at === at)
  const secret = column && 'field' in column && column.field.secret
  return rowProblem(draft.number, column?.header, fault, secret ? undefined : textOfCell(draft.cells[at]))
}

/** The column that fills a field or relation, itself or through a foreign key. */
function columnOf({ entity, fields, links }: Layout, name: string): Column | undefined {
  const holders = belongsTos(entity).filter((holder) => holder.name === name || holder.fields.includes(name))
  return (
    fields.find(({ field }) => field.name === name) ??
    links.find(({ relation }) => holders.includes(relation)) ??
    fields.findLast(({ field }) => holders.some((holder) => holder.fields.includes(field.name)))
  )
}

/** The write path words its problems for a form. */
function causeOf({ entity }: Layout, { code, message }: Problem): string {
  if (message === missingMessage(entity))
    return `No such ${lowerFirst(entity.title)} is stored, or among the sound rows of this file.`
  if (code === 'not_found') return message.replace(' It may have been deleted.', '')
  if (code === 'unknown' && message.includes('the ref "row '))
    return `It refers to ${/row \d+/.exec(message)?.[0]}, which was refused.`
  return message
    .replace('in this change', 'in this file')
    .replace('after you opened it', 'after this file was exported')
}

/** Puts a problem of the write path, whose path starts with the row's number, at its cell. */
export function placeProblem(layout: Layout, draft: Draft, problem: Problem): ImportProblem {
  const name = String(problem.path[2] ?? '')
  const fault = { code: problem.code, cause: causeOf(layout, problem) }
  const column = columnOf(layout, name)
  if (column) return cellProblem(layout, draft, column.at, fault)
  const member = findField(layout.entity, name) ?? findRelation(layout.entity, name)
  const cause =
    member && problem.code === 'required' ? `${fault.cause} The file has no column for it.` : fault.cause
  return rowProblem(draft.number, member?.name, { ...fault, cause })
}

const shownText = (value: Value | undefined): string =>
  clipped(Array.isArray(value) ? JSON.stringify(value) : String(value ?? ''))

export function exampleOf({ fields, links }: Layout, draft: Draft, change: Change): RowExample {
  const { record } = draft
  const example: RowExample = { row: draft.number, action: record ? 'update' : 'create', cells: {}, was: {} }
  for (const { at, field } of fields) {
    const checked = checkValue(field, draft.values[field.name])
    const value = checked.ok ? checked.value : draft.values[field.name]
    example.cells[at + 1] =
      field.secret && value ? masked : shownText(field.secretKeys ? blanked(value ?? null) : value)
    if (record && own(change.values, field.name) !== undefined)
      example.was[at + 1] = field.secret ? '' : shownText(record.shown[field.name])
  }
  for (const { at, relation } of links) {
    example.cells[at + 1] = clipped(textOfCell(draft.cells[at]))
    if (record && draft.links.has(relation)) example.was[at + 1] = clipped(draft.was?.get(relation) ?? '')
  }
  return example
}
