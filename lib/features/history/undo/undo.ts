import { findField, findEntity, findRelation, getEntity } from '@/lib/model/entities/lookup'
import { personId } from '@/lib/model/wire/accounts'
import type { UndoResult } from '@/lib/model/wire/history'
import { Refusal, refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import type { Attempt } from '@/lib/records/write/attempt'
import { inSave } from '@/lib/records/write/save'
import { findEntries, isEntryId, readChanges, readImages, readOriginals, type StoredEntry } from '../entries'
import { netChanges } from '../net'
import { obstacleTo } from '../obstacles'
import { noSuchEntry, readEntry } from '../read/feed'
import { Visibility } from '../read/visibility'
import { settle } from '../settle'
import { isLink, type KeptChange, type KeptImage } from '../types'
import { checkColumns, dueLooseRows } from './changed-cells'
import { checkUnchanged, type Undoing } from './changed-since'
import { checkDependents } from './dependents'
import { correctDates } from './format-one'
import { Objections } from './objections'
import { reversalOf, type Step } from './reversal'

/** Its author may undo an entry that they cannot see, such as the delete of a row under a rule on rows. */
async function undoable(context: Context, id: string): Promise<StoredEntry> {
  const { store } = context.inlay
  const [entry] = await settle(context, await findEntries(store, 'id', isEntryId(id) ? [id] : []))
  if (!entry) throw noSuchEntry()
  if (entry.userId !== personId(context.user) && context.rights.limited) await readEntry(context, id)
  const [undo] = await settle(context, await findEntries(store, 'undoes', [id]))
  if (undo?.state === 'uncertain')
    throw refusal(409, 'uncertain', 'An earlier undo of this was interrupted, and may have taken effect.')
  const obstacle = obstacleTo(context, entry, !!undo)
  if (!obstacle) return entry
  if (undo) throw refusal(409, 'undone', obstacle)
  throw entry.losses.length > 0 || entry.state !== 'done'
    ? refusal(409, 'irreversible', obstacle)
    : refusal(403, 'forbidden', obstacle)
}

function fitsSchema({ inlay: { model } }: Context, change: KeptChange): boolean {
  const entity = findEntity(model, isLink(change) ? change.owner.entity : change.entity)
  if (!entity) return false
  if (isLink(change)) return findRelation(entity, change.relation)?.kind === 'manyToMany'
  return Object.keys((change.before ?? change.after)?.values ?? {}).every((name) => findField(entity, name))
}

/** An entry's changes with all their old values, and the images of the rows that are no records. */
async function readWhole(
  context: Context,
  id: string,
): Promise<{ changes: KeptChange[]; looseRows: KeptImage[] }> {
  const { store } = context.inlay
  const [originals, images] = [await readOriginals(store, id), await readImages(store, id)]
  const changes = (await readChanges(store, id)).map(({ position, change }) => {
    if (!fitsSchema(context, change))
      throw refusal(409, 'irreversible', 'The schema no longer has everything that this changed.')
    if (isLink(change)) return change
    const image = images.get(position)
    const shared = Object.entries(image?.originals ?? {}).map(([name, column]) => [
      name,
      image?.before?.[column]?.slice(1),
    ])
    if (change.before)
      Object.assign(change.before.values, originals.get(position), Object.fromEntries(shared))
    if (images.size === 0) correctDates(getEntity(context.inlay.model, change.entity), change)
    return { ...change, image }
  })
  return {
    changes,
    looseRows: [...images].flatMap(([position, image]) => (position < changes.length ? [] : image)),
  }
}

/** Says which row each of the write path's problems is about, since there is no form to point at. */
async function reword(
  context: Context,
  id: string,
  steps: Step[],
  { status, errors }: Refusal,
): Promise<void> {
  const objections = new Objections(new Visibility(context), id)
  for (const { path, code, message } of errors) {
    const row = typeof path[0] === 'number' ? steps[path[0]]?.row : undefined
    objections.raise({
      code,
      rows: row ? [row] : [],
      word: (name) => (name ? `${name}: ${message}` : message),
    })
  }
  await objections.throwIfAny(status === 403 ? 403 : 409)
}

/** Reverses an entry as a new save, or refuses with the reasons why it cannot. A rehearsal only checks. */
export async function undo(context: Context, id: string, { rehearse = false } = {}): Promise<UndoResult> {
  const { sideEffects = [] } = await undoable(context, id)
  const { changes, looseRows } = await readWhole(context, id)
  const { rows, links } = netChanges(changes)
  let applying: Step[] | undefined

  async function work(attempt: Attempt): Promise<UndoResult> {
    applying = undefined
    const viewer = attempt.context
    const objections = new Objections(new Visibility(viewer), id)
    const tables = viewer.session.storedRows()
    const undoing: Undoing = { viewer, entry: id, rows, links, looseRows, tables, objections }
    await checkColumns(tables, [...rows.flatMap(({ image }) => image ?? []), ...looseRows])
    const stored = await checkUnchanged(undoing)
    await checkDependents(undoing, stored)
    const due = await dueLooseRows(undoing)
    await objections.throwIfAny()
    const steps = await reversalOf(undoing, stored)
    if (steps.length + due.length === 0)
      throw refusal(409, 'unchanged', 'There is nothing to undo: everything is as it was.')
    applying = steps
    const edits = steps.map(({ edit }) => edit)
    await attempt[rehearse ? 'preview' : 'apply'](edits, {
      trust: 'restore',
      mostRows: Infinity,
      looseRows: due,
    })
    const moved = rows.flatMap(({ entity, before, after }) =>
      after && after.key !== before?.key ? [{ entity, from: after.key, to: before?.key ?? null }] : [],
    )
    const warnings = [...sideEffects, ...attempt.run.warnings]
    return { moved, warnings: warnings.length > 0 ? warnings : undefined }
  }

  try {
    return await inSave(context, work, { kind: 'undo', undoes: id, rehearse })
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    // Another undo of the same entry may have come first, which explains it better.
    await undoable(context, id)
    if (applying) await reword(context, id, applying, error)
    throw error
  }
}
