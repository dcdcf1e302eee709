import { wholeOf } from '@/lib/access/context'
import type { Context } from '@/lib/inlay'
import { belongsTos, findEntity, findField, getEntity } from '@/lib/model/lookup'
import { lowerFirst } from '@/lib/model/names'
import { allColumns } from '@/lib/read/find'
import type { Values } from '@/lib/wire/values'
import { currentRows } from '../current-rows'
import { endingsOf } from '../endings'
import { isStill } from '../kept-values'
import { rowId } from '../net'
import { subjectOf } from '../read/present-change'
import { bookkeeping } from '../record/row-lines'
import type { KeptLink, KeptRow, Named } from '../types'
import { secretsChangedSince } from './later-secrets'
import type { Objections } from './objections'

export interface Undoing {
  /** Sees what the user may, inside the undo's transaction. */
  viewer: Context
  entry: string
  rows: KeptRow[]
  links: KeptLink[]
  objections: Objections
}

/** A member's label, or nothing if the user may not know of it. */
function labelOf({ model }: Context, entityName: string, name: string): string | undefined {
  const entity = findEntity(model, entityName)
  const field = entity && findField(entity, name)
  if (!entity || !field) return undefined
  return lowerFirst((belongsTos(entity).find(({ fields }) => fields.includes(name)) ?? field).label)
}

async function changedFields(
  { viewer: { inlay }, entry }: Undoing,
  row: KeptRow,
  now: Values,
): Promise<string[]> {
  const entity = getEntity(inlay.model, row.entity)
  const { before, after, secrets = [] } = row
  const passing = before ? (row.incidental ?? []) : bookkeeping(inlay.config, entity)
  const differing = Object.entries(after?.values ?? {}).filter(([name, kept]) => {
    const old = before?.values[name]
    const isBack = old !== undefined && isStill(old, now[name])
    return !passing.includes(name) && !isStill(kept, now[name]) && !isBack
  })
  // Of a new row's secrets, all that can be compared is which are set.
  const revealed = before
    ? []
    : entity.fields.filter(
        ({ name, secret }) =>
          secret && !(name in (after?.values ?? {})) && (now[name] !== null) !== secrets.includes(name),
      )
  const replaced = secrets.length > 0 ? await secretsChangedSince(inlay.store, subjectOf(row), entry) : []
  return [...differing.map(([name]) => name), ...revealed.map(({ name }) => name), ...replaced]
}

/** The rows that the undo would point at again, other than those that it makes or gives their keys back. */
function targetsOf({ rows, links }: Undoing): Named[] {
  const restored = new Set(rows.flatMap(({ entity, before }) => (before ? [rowId(entity, before.key)] : [])))
  return [
    ...rows.flatMap(({ before }) => Object.values(before?.links ?? {}).filter((target) => target !== null)),
    ...links.flatMap(({ action, owner, target }) => (action === 'unlink' ? [owner, target] : [])),
  ].filter(({ entity, key }) => !restored.has(rowId(entity, key)))
}

/** Locks the rows that the entry left, objects to whatever has been done to them since, and gives them by `rowId`. */
export async function checkUnchanged(undoing: Undoing): Promise<Map<string, Values>> {
  const { viewer, entry, rows, links, objections } = undoing
  const context = wholeOf(viewer)
  const left = rows.filter(({ after }) => after)
  const read = (part: Named[], lock: true | 'removal'): Promise<Map<string, Values>> =>
    currentRows(context, part, (entity) => ({ select: allColumns(entity), lock }))
  const stored = new Map([
    ...(await read(left.filter(({ before }) => before).map(subjectOf), true)),
    ...(await read(left.filter(({ before }) => !before).map(subjectOf), 'removal')),
  ])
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
