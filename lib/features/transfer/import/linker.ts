import { append } from '@/lib/model/collections/grouping'
import { targetOf } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { identity, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity, Field } from '@/lib/model/entities/types'
import { fromText } from '@/lib/model/values'
import type { Target } from '@/lib/model/wire/change'
import { foldLabel } from '@/lib/model/wire/choices'
import type { Value } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { pointsAnywhere } from '@/lib/records/read/find'
import { linksOf, readPath } from '@/lib/records/read/labels'
import { textOfCell } from '../files/source'
import { Directory, type Entry } from './directory'
import { cellFault, refOf, type Draft, type LinkColumn } from './draft'
import { namingsOf } from './former-labels'
import type { Fault } from './problems'
import { soughtValue } from './records'

const mark = (field: Field, value: Value | undefined): string =>
  identity([field.name, soughtValue(field, value)])

/** Turns the cells of a relation's column into links. */
export class Linker {
  private readonly target: Entity
  private readonly isSelf: boolean
  private directory: Directory
  private entries = new Map<string, Entry[]>()

  constructor(
    private readonly context: Context,
    private readonly entity: Entity,
    private readonly column: LinkColumn,
  ) {
    this.target = targetOf(context.model, column.relation)
    this.isSelf = this.target.name === entity.name
    this.directory = this.openDirectory()
  }

  private openDirectory(): Directory {
    return new Directory(this.context, this.target, this.column.relation.targetFields, this.column.by)
  }

  private textOf({ cells }: Draft): string {
    return textOfCell(cells[this.column.at]).trim()
  }

  /** Comes first, since a row's own record may be found by its foreign keys. */
  async findStored(drafts: Draft[]): Promise<void> {
    const { fields, targetFields, constants } = this.column.relation
    // Earlier batches have added to the table.
    if (this.isSelf) this.directory = this.openDirectory()
    this.entries = await this.directory.find(
      [...new Set(drafts.map((draft) => this.textOf(draft)))].filter(Boolean),
    )
    for (const draft of drafts) {
      const [entry, rival] = this.entries.get(this.textOf(draft)) ?? []
      if (!entry || rival) continue
      fields.forEach((name, at) => (draft.linked[name] = entry.values[targetFields[at] ?? ''] ?? null))
      Object.assign(draft.linked, constants)
    }
  }

  /** Gives the rows of the file that a text could mean, as they will be. */
  private async indexRows(drafts: Draft[]): Promise<(text: string) => Draft[]> {
    const { fields } = this.directory
    const rows = drafts.map(({ record, values, linked }) => ({ ...record?.stored, ...values, ...linked }))
    const namings = this.column.by ? [] : namingsOf(this.context, this.entity)
    const named = await Promise.all(namings.map(({ context, entity }) => linksOf(context, entity, rows)))
    const index = new Map<string, Draft[]>()
    const labels = new Map<string, Draft[]>()
    drafts.forEach((draft, at) => {
      for (const field of fields)
        if (soughtValue(field, rows[at]?.[field.name]) !== null)
          append(index, mark(field, rows[at]?.[field.name]), draft)
      for (const links of named) append(labels, foldLabel(links[at]?.label ?? ''), draft)
    })
    return (text) => [
      ...fields.flatMap((field) => index.get(mark(field, fromText(field, text))) ?? []),
      ...(labels.get(foldLabel(text)) ?? []),
    ]
  }

  private choose(text: string, rows: Draft[]): { target: Target } | Fault {
    const { target, column } = this
    const keys = new Set([
      ...(this.entries.get(text) ?? []).map(({ key }) => key),
      ...rows.flatMap(({ record }) => record?.key ?? []),
    ])
    const found: Target[] = [
      ...keys,
      ...[...new Set(rows)].flatMap((row) => (row.record ? [] : { ref: refOf(row) })),
    ]
    const [only] = found
    if (only && found.length === 1) return { target: only }
    if (!only)
      return {
        code: 'not_found',
        cause: `No ${lowerFirst(target.title)} has this ${column.by ? lowerFirst(column.by.label) : 'key or label'}.`,
      }
    const exact = [
      column.relation.fields.join('" and "'),
      ...this.directory.fields
        .filter(({ name }) => !target.key.includes(name))
        .map(({ name }) => `${column.relation.name}.${name}`),
    ]
    return {
      code: 'ambiguous',
      cause: `This could mean any of ${found.length} ${lowerFirst(target.plural)}. Say which in a column "${exact.join('" or "')}".`,
    }
  }

  /** Notes what an export would say of each record's link. */
  private async readCurrent(drafts: Draft[]): Promise<void> {
    const { relation, by } = this.column
    const matched = drafts.filter(({ record }) => record)
    const stored = matched.map(({ record }) => record?.stored ?? {})
    const { values } = await readPath(this.context, this.entity, stored, [
      relation.name,
      ...(by ? [by.name] : []),
    ])
    matched.forEach((draft, at) => (draft.was ??= new Map()).set(relation, String(values[at] ?? '').trim()))
  }

  async link(drafts: Draft[]): Promise<void> {
    const { relation, at } = this.column
    const rowsOf = this.isSelf ? await this.indexRows(drafts) : () => []
    await this.readCurrent(drafts)
    const choices = new Map<string, ReturnType<Linker['choose']>>()
    for (const draft of drafts) {
      const text = this.textOf(draft)
      // That is no edit, even if it could mean another record too.
      if (text === draft.was?.get(relation) && !cellFault(draft.cells[at])) continue
      if (text && !choices.has(text)) choices.set(text, this.choose(text, rowsOf(text)))
      const choice = cellFault(draft.cells[at]) ?? choices.get(text)
      if (!choice) {
        if (draft.record) draft.links.set(relation, null)
      } else if ('cause' in choice) draft.faults.set(at, choice)
      else if (!pointsAt(draft, this.entries.get(text), choice.target, this.column))
        draft.links.set(relation, choice.target)
    }
  }
}

/** Whether the row's record has this link already. */
function pointsAt(
  { record }: Draft,
  entries: Entry[] | undefined,
  target: Target,
  { relation }: LinkColumn,
): boolean {
  const entry = entries?.find(({ key }) => key === target)
  if (!record || !entry || !pointsAnywhere(relation, record.stored)) return false
  return (
    identity(tupleOf(relation.fields, record.stored)) ===
    identity(tupleOf(relation.targetFields, entry.values))
  )
}
