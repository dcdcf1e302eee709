import { groupBy } from '@/lib/model/collections/grouping'
import { belongsTos, findEntity, findField, getEntity } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Values } from '@/lib/model/wire/values'
import { wholeOf, type Context } from '@/lib/records/access/context'
import { allColumns } from '@/lib/records/read/find'
import { findRecordImages } from '@/lib/records/read/record-images'
import type { StoredRow } from '@/lib/storage/images/image'
import type { StoredRows } from '@/lib/storage/images/stored-rows'
import { currentRows } from '../current-rows'
import { endingsOf } from '../endings'
import { fieldsByColumn } from '../kept-cells'
import { rowId } from '../net'
import { subjectOf } from '../read/present-change'
import { bookkeeping } from '../record/row-lines'
import type { KeptImage, KeptLink, KeptRow, Named } from '../types'
import { changedColumns } from './changed-cells'
import { changedValues } from './format-one'
import { secretsChangedSince } from './later-secrets'
import type { Objections } from './objections'

export interface Undoing {
  /** Sees what the user may, inside the undo's transaction. */
  viewer: Context
  entry: string
  rows: KeptRow[]
  links: KeptLink[]
  /** The rows that are no records. */
  looseRows: KeptImage[]
  tables: StoredRows
  objections: Objections
}

/** The rows that an entry left, as they are now, by `rowId`. */
export type CurrentRows = Map<string, { values: Values; stored?: StoredRow }>

/** A member's label, or nothing if the user may not know of it. */
function labelOf({ model }: Context, entityName: string, name: string): string | undefined {
  const entity = findEntity(model, entityName)
  const field = entity && findField(entity, name)
  if (!entity || !field) return undefined
  return lowerFirst((belongsTos(entity).find(({ fields }) => fields.includes(name)) ?? field).label)
}

async function changedFields(
  { viewer, entry, tables }: Undoing,
  row: KeptRow,
  { values, stored }: { values: Values; stored?: StoredRow },
): Promise<string[]> {
  const { inlay } = viewer
  const entity = getEntity(inlay.model, row.entity)
  const passing = row.before ? (row.incidental ?? []) : bookkeeping(inlay.config, entity)
  const fields = stored && fieldsByColumn(viewer, tables.catalogue, stored.table)
  const changed =
    row.image && stored
      ? changedColumns(row.image, stored).map((column) => fields?.get(column)?.name ?? '')
      : changedValues(entity, row, values)
  const replaced = row.secrets?.length ? await secretsChangedSince(inlay.store, subjectOf(row), entry) : []
  return [...changed.filter((name) => !passing.includes(name)), ...replaced]
}

async function withImages(
  { viewer, rows, tables }: Undoing,
  found: Map<string, Values>,
): Promise<CurrentRows> {
  const current: CurrentRows = new Map([...found].map(([id, values]) => [id, { values }]))
  const imaged = rows.filter(({ image, after }) => image && after)
  for (const [name, group] of groupBy(imaged, (row) => row.entity)) {
    const present = group.flatMap((row) => current.get(rowId(name, subjectOf(row).key)) ?? [])
    const records = present.map(({ values }) => values)
    const images = await findRecordImages(tables, getEntity(viewer.inlay.model, name), records, {
      columns: 'all',
    })
    present.forEach((row, at) => (row.stored = images[at]))
  }
  return current
}

/** The rows that the undo would point at again, other than those that it makes or gives their keys back. */
function targetsOf({ rows, links, viewer, tables }: Undoing): Named[] {
  // A row of a table that inherits is a record of two entities.
  const entitiesOf = ({ entity, image }: KeptRow): string[] => [
    entity,
    (image && tables.catalogue.among(viewer.inlay.schema.tables, image.table)?.name) ?? entity,
  ]
  const restored = new Set(
    rows.flatMap((row) =>
      row.before ? entitiesOf(row).map((name) => rowId(name, row.before?.key ?? '')) : [],
    ),
  )
  return [
    ...rows.flatMap(({ before }) => Object.values(before?.links ?? {}).filter((target) => target !== null)),
    ...links.flatMap(({ action, owner, target }) => (action === 'unlink' ? [owner, target] : [])),
  ].filter(({ entity, key }) => !restored.has(rowId(entity, key)))
}

/** Locks the rows that the entry left, objects to whatever has been done to them since, and gives them by `rowId`. */
export async function checkUnchanged(undoing: Undoing): Promise<CurrentRows> {
  const { viewer, entry, rows, links, objections } = undoing
  const context = wholeOf(viewer)
  const left = rows.filter(({ after }) => after)
  const read = (part: Named[], lock: true | 'removal'): Promise<Map<string, Values>> =>
    currentRows(context, part, (entity) => ({ select: allColumns(entity), lock }))
  const stored = await withImages(
    undoing,
    new Map([
      ...(await read(left.filter(({ before }) => before).map(subjectOf), true)),
      ...(await read(left.filter(({ before }) => !before).map(subjectOf), 'removal')),
    ]),
  )
  const targets = targetsOf(undoing)
  const deleted = rows.filter(({ after }) => !after).map(subjectOf)
  const present = await currentRows(context, [...targets, ...deleted], (entity) => ({ select: entity.key }))
  const ends = links.flatMap(({ owner, target }) => [owner, target])
  const endings = await endingsOf(context.inlay.store, [...left.map(subjectOf), ...targets, ...ends])
  const isReplaced = ({ entity, key }: Named): boolean => (endings.get(rowId(entity, key)) ?? '') > entry
  const gone = (row: Named): void =>
    objections.raise({
      code: 'deleted',
      rows: [row],
      word: (name) => `${name} has since been deleted, or given another key.`,
    })

  for (const row of left) {
    const subject = subjectOf(row)
    const now = stored.get(rowId(row.entity, subject.key))
    if (!now || isReplaced(subject)) gone(subject)
    else
      for (const field of await changedFields(undoing, row, now)) {
        const label = labelOf(viewer, row.entity, field)
        objections.raise({
          code: 'conflict',
          rows: [subject],
          word: (name) => `${label ? `The ${label} of ${name}` : name} has been changed since.`,
        })
      }
  }
  for (const target of targets)
    if (!present.has(rowId(target.entity, target.key)) || isReplaced(target)) gone(target)
  for (const end of ends) if (isReplaced(end)) gone(end)
  for (const row of deleted) {
    const id = rowId(row.entity, row.key)
    // A row of this entry may hold the key, and give it up as the undo goes.
    if (present.has(id) && !stored.has(id))
      objections.raise({
        code: 'taken',
        rows: [row],
        word: (name) => `Another record has since taken the key of ${name}.`,
      })
  }
  return stored
}
