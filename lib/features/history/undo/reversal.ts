import { findRelation, getEntity, getField } from '@/lib/model/entities/lookup'
import type { Change, Target, ToMany } from '@/lib/model/wire/change'
import { refusal } from '@/lib/model/wire/refusal'
import type { Values } from '@/lib/model/wire/values'
import { wholeOf } from '@/lib/records/access/context'
import type { Edit } from '@/lib/records/write/plan/build'
import type { RestoredImage } from '@/lib/records/write/plan/images'
import { cellsIn, imageFrom, type StoredRow } from '@/lib/storage/images/image'
import { currentLinks } from '../current-rows'
import { filledFrom } from '../json-secrets'
import { isJsonDigest, isStillCell } from '../kept-cells'
import { isDigest, isSame } from '../kept-values'
import { rowId } from '../net'
import { notAllowed } from '../obstacles'
import { subjectOf } from '../read/present-change'
import type { KeptLink, KeptRow, Named } from '../types'
import type { CurrentRows, Undoing } from './changed-since'
import { settableValues } from './rights'

/** One edit of an undo, and the row that it is about. */
export interface Step {
  row: Named
  edit: Edit
}

type Restoring = Pick<Change, 'values' | 'ref'> & { relations: Record<string, ToMany> }

/** The cells to put back: all of a deleted row, and otherwise those that differ now. */
function oldImage(
  { image, incidental = [] }: KeptRow,
  now: StoredRow | undefined,
): RestoredImage | undefined {
  if (!image?.before) return undefined
  const { table, after, triggered = [] } = image
  if (!now) return { table, cells: image.before, stamps: false }
  const before = imageFrom(
    Object.entries(image.before).map(([name, cell]) => [
      name,
      cell?.startsWith('t') && isJsonDigest(after?.[name])
        ? `t${filledFrom(cell.slice(1), now.image[name]?.slice(1) ?? null)}`
        : cell,
    ]),
  )
  const due = Object.keys(before).filter(
    (name) => before[name] !== now.image[name] && !triggered.includes(name),
  )
  const changedSince = triggered.filter((name) => !isStillCell(after?.[name], now.image[name]))
  const stamps = incidental.length > 0
  return { table, cells: cellsIn(before, due), stamps, triggered: cellsIn(before, triggered), changedSince }
}

function oldValues({ viewer }: Undoing, row: KeptRow, now: Values | undefined): Values {
  const values: Values = {}
  const entity = getEntity(viewer.inlay.model, row.entity)
  for (const [name, old] of Object.entries(row.before?.values ?? {})) {
    if (isDigest(old)) throw new Error(`History has lost a value of ${row.entity}.${name}`)
    const kept = now && getField(entity, name).type === 'json' ? filledFrom(old, now[name] ?? null) : old
    if (!now || (!row.incidental?.includes(name) && !isSame(kept, now[name]))) values[name] = kept
  }
  const given = settableValues(viewer, entity, values, !now)
  if (!given) throw refusal(403, 'forbidden', notAllowed)
  return given
}

/** The edits that reverse an entry. What is already as it was needs none. */
export async function reversalOf(undoing: Undoing, stored: CurrentRows): Promise<Step[]> {
  const { viewer, rows, links } = undoing
  const { model } = viewer.inlay
  const steps: Step[] = []
  const changes = { stored: new Map<string, Restoring>(), remade: new Map<string, Restoring>() }
  const deleted = new Set<string>()

  function begin(row: Named, isStored: boolean, values: Values = {}, image?: RestoredImage): Restoring {
    const id = rowId(row.entity, row.key)
    const change = { values, relations: {}, ref: isStored ? undefined : id }
    changes[isStored ? 'stored' : 'remade'].set(id, change)
    steps.push({
      row,
      edit: {
        entity: getEntity(model, row.entity),
        key: isStored ? row.key : undefined,
        change,
        image,
        path: [steps.length],
      },
    })
    return change
  }

  for (const kept of rows) {
    const row = subjectOf(kept)
    const id = rowId(row.entity, row.key)
    if (!kept.before) {
      deleted.add(id)
      steps.push({
        row,
        edit: { entity: getEntity(model, row.entity), key: row.key, remove: true, path: [steps.length] },
      })
      continue
    }
    const now = kept.after && stored.get(id)
    const values = oldValues(undoing, kept, now?.values)
    const image = oldImage(kept, now?.stored)
    if (!kept.after || Object.keys(image?.cells ?? values).length > 0) begin(row, !!kept.after, values, image)
  }

  const idOf = (end: Named): string => rowId(end.entity, end.key)
  function relationOf({ owner, relation }: KeptLink, remade: Restoring | undefined): ToMany {
    const seen = viewer.model.entities.find(({ name }) => name === owner.entity)
    if (!seen || !findRelation(seen, relation)) throw refusal(403, 'forbidden', notAllowed)
    const change = remade ?? changes.stored.get(idOf(owner)) ?? begin(owner, true)
    return (change.relations[relation] ??= { link: [], remove: [] })
  }

  const linked = await currentLinks(wholeOf(viewer), links)
  for (const link of links) {
    const { action, owner, target } = link
    if (action === 'link') {
      // A deleted row takes its links with it.
      if (linked.has(link) && !deleted.has(idOf(owner)) && !deleted.has(idOf(target)))
        relationOf(link, undefined).remove?.push(target.key)
      continue
    }
    const remade = changes.remade.get(idOf(owner))
    const far: Target = changes.remade.has(idOf(target)) ? { ref: idOf(target) } : target.key
    if (remade || far !== target.key || !linked.has(link)) relationOf(link, remade).link?.push(far)
  }
  return steps
}
