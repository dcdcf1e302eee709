import { groupBy } from '@/lib/model/collections/grouping'
import {
  isLink,
  type KeptChange,
  type KeptImage,
  type KeptLink,
  type KeptRow,
  type Named,
  type Side,
} from './types'

export const rowId = (entity: string, key: string): string => `${entity}/${key}`

const linkId = ({ owner, relation, target }: KeptLink): string =>
  [rowId(owner.entity, owner.key), relation, target.key].join(' ')

function overlay(under: Side | undefined, over: Side): Side {
  return { ...over, values: { ...under?.values, ...over.values }, links: { ...under?.links, ...over.links } }
}

function chainImages(first: KeptImage | undefined, second: KeptImage | undefined): KeptImage | undefined {
  if (!first || !second) return undefined
  return {
    table: second.table,
    triggered:
      first.before &&
      second.after &&
      second.triggered?.filter((name) => first.triggered?.includes(name) || !(name in (first.before ?? {}))),
    before: first.before && { ...second.before, ...first.before },
    after: second.after && { ...first.after, ...second.after },
  }
}

/** One change with the effect of two. */
function chain(first: KeptRow, second: KeptRow): KeptRow {
  const meant = (row: KeptRow, name: string): boolean =>
    name in (row.before?.values ?? {}) && !row.incidental?.includes(name)
  const incidental = [...(first.incidental ?? []), ...(second.incidental ?? [])]
  return {
    ...second,
    before: first.before && overlay(second.before, first.before),
    after: second.after && overlay(first.after, second.after),
    image: chainImages(first.image, second.image),
    secrets: [...(first.secrets ?? []), ...(second.secrets ?? [])],
    incidental:
      first.before && second.after
        ? incidental.filter((name) => !meant(first, name) && !meant(second, name))
        : [],
  }
}

/** What a save came to. A long one may change a row in several batches, and this has each row once. */
export function netChanges(changes: KeptChange[]): { rows: KeptRow[]; links: KeptLink[] } {
  const rows = new Set<KeptRow>()
  const living = new Map<string, KeptRow>()
  let links: KeptLink[] = []
  for (const batch of groupBy(changes, (change) => change.batch).values()) {
    const changed = batch.filter((change): change is KeptRow => !isLink(change))
    const renamed = new Map<string, string>()
    // Rows may trade keys, so all give up their old ones before any takes its new one.
    const chained = changed.map((row) => {
      const id = row.before && rowId(row.entity, row.before.key)
      if (id && row.after && row.after.key !== row.before?.key) renamed.set(id, row.after.key)
      const earlier = id && living.get(id)
      if (!earlier) return row
      living.delete(id)
      rows.delete(earlier)
      return chain(earlier, row)
    })
    for (const row of chained) {
      if (row.after) living.set(rowId(row.entity, row.after.key), row)
      if (row.before ?? row.after) rows.add(row)
    }
    const follow = (end: Named): Named => ({
      ...end,
      key: renamed.get(rowId(end.entity, end.key)) ?? end.key,
    })
    if (renamed.size > 0)
      links = links.map((link) => ({ ...link, owner: follow(link.owner), target: follow(link.target) }))
    links = links.concat(batch.filter(isLink))
  }
  const lasting = [...groupBy(links, linkId).values()].flatMap((turns) => {
    const last = turns.at(-1)
    // Within one batch, opposite links belong to two rows: one deleted, and one that took its key.
    if (turns.every(({ batch }) => batch === last?.batch)) return turns
    return last && last.action === turns[0]?.action ? [last] : []
  })
  return { rows: [...rows], links: lasting }
}
