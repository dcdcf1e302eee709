import { findEntity, findField } from '@/lib/model/entities/lookup'
import type { Context } from '@/lib/records/access/context'
import { allColumns } from '@/lib/records/read/find'
import { hasSecretKey } from '@/lib/records/read/keys'
import { currentLinks, currentRows } from './current-rows'
import { isStill } from './kept-values'
import { netChanges, rowId } from './net'
import type { KeptChange, KeptRow, Side } from './types'

export type Verdict = 'committed' | 'aborted' | 'unknown'

const mostWitnesses = 50

/**
 * Tells from the rows whether a save was committed. `context` must be in a transaction: locking the rows
 * waits for the save's own transaction to end, if it has not.
 */
export async function verdictOfRows(context: Context, changes: KeptChange[]): Promise<Verdict> {
  const isFindable = (name: string): boolean => {
    const entity = findEntity(context.model, name)
    return !!entity && !hasSecretKey(entity)
  }
  const net = netChanges(changes)
  const rows = net.rows.filter(({ entity }) => isFindable(entity)).slice(0, mostWitnesses)
  const links = net.links
    .filter(({ owner, target }) => isFindable(owner.entity) && isFindable(target.entity))
    .slice(0, rows.length > 0 ? 0 : mostWitnesses)
  const sides = rows.flatMap(({ entity, before, after }) =>
    [before, after].flatMap((side) => (side ? [{ entity, ...side }] : [])),
  )
  const stored = await currentRows(context, [...sides, ...links.map(({ owner }) => owner)], (entity) => ({
    select: allColumns(entity),
    lock: true,
  }))

  function looksLike({ entity: name }: KeptRow, side: Side | undefined, other: Side | undefined): boolean {
    const entity = findEntity(context.model, name)
    const row = stored.get(rowId(name, (side ?? other)?.key ?? ''))
    if (!side || !row || !entity) return !side && !row
    return Object.entries(side.values).every(
      ([field, kept]) => !findField(entity, field) || isStill(kept, row[field]),
    )
  }

  const linked = await currentLinks(context, links)
  const votes = [
    ...rows.map((row) => [looksLike(row, row.before, row.after), looksLike(row, row.after, row.before)]),
    ...links.map((link) => (linked.has(link) === (link.action === 'link') ? [false, true] : [true, false])),
  ].filter(([before, after]) => !(before && after))
  if (votes.some(([, after]) => after)) return votes.some(([before]) => before) ? 'unknown' : 'committed'
  return votes.length > 0 && votes.every(([before]) => before) ? 'aborted' : 'unknown'
}
