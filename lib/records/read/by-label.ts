import { chunks } from '@/lib/model/collections/grouping'
import { labelContents } from '@/lib/model/entities/label-templates'
import { resolvePath } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import { foldLabel } from '@/lib/model/wire/choices'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { union } from './find'
import { hasSecretKey } from './keys'
import { labelColumns, linksOf } from './labels'
import { withoutMasks } from './masks'
import { readPage } from './page'
import { joinsFor, mostJoins, searchFilter } from './search'
import { parseSort } from './sort'

const labelsInQuery = 20
const wordsInQuery = 3
const rowsInRead = 1000

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []

/** Types whose values a search finds by any of their words. */
const worded = ['string', 'enum', 'int', 'bigint', 'boolean']

/** The fields that a label may show, with the keys that stand in for labels that are empty. */
function pathsOf({ model }: Context, entity: Entity): string[] {
  const { paths, included } = labelContents(model, entity)
  return union(paths, ...included.map(({ entity: one, prefix }) => one.key.map((name) => prefix + name)))
}

/**
 * Matches at least the rows with this label, or else a namesake would go unnoticed. So a word proves nothing if a
 * template could have added it, or if it may be part of a time or a fraction.
 */
function mayHaveLabel(context: Context, entity: Entity, label: string): Where {
  const { literals, included } = labelContents(context.model, entity)
  const paths = pathsOf(context, entity)
  const isWorded = paths.every((path) =>
    worded.includes(resolvePath(context.model, entity, path)?.field?.type ?? ''),
  )
  const isPlain = isWorded && literals.length === 0 && included.length === 1 && entity.key.length === 1
  const added = wordsIn(literals.join(' '))
  const titles = wordsIn(included.map(({ entity: one }) => (hasSecretKey(one) ? one.title : '')).join(' '))
  const proves = (word: string): boolean =>
    (isWorded || !/^([\dtz]+|utc)$/.test(word)) &&
    !titles.includes(word) &&
    !added.some((literal) => word.includes(literal))
  // A link that leads nowhere shows its foreign key, which no search through it finds.
  const sound = label.replace(/[^–]*\(not (found|available)\)/g, ' ')
  const words = isPlain ? label.split(/[\s'"…]+/) : wordsIn(sound).filter(proves)
  const longest = words.toSorted((a, b) => b.length - a.length).slice(0, wordsInQuery)
  return searchFilter(context, entity, longest.join(' ').slice(0, 200), paths)
}

/** Each word of each label joins the related tables anew. */
function batchSize(context: Context, entity: Entity): number {
  const joins = joinsFor(pathsOf(context, entity)) * wordsInQuery
  return Math.max(1, Math.min(labelsInQuery, Math.floor(mostJoins / joins)))
}

/** Every row whose label, as stored, is one of `labels`, whatever the letter case and spacing. */
export async function findByLabels(
  context: Context,
  entity: Entity,
  labels: string[],
  query: { where: Where; select: string[] },
): Promise<Values[]> {
  const wanted = new Set(labels.map(foldLabel).filter(Boolean))
  const found = new Map<string, Values>()
  for (const batch of chunks([...wanted], batchSize(context, entity))) {
    const page = {
      where: all(query.where, { OR: batch.map((label) => mayHaveLabel(context, entity, label)) }),
      select: union(query.select, labelColumns(entity)),
      sorts: parseSort(context, entity),
      limit: rowsInRead,
    }
    let after: string | null = null
    do {
      const { rows, next }: { rows: Values[]; next: string | null } = await readPage(context, entity, {
        ...page,
        after,
      })
      const links = await linksOf(withoutMasks(context), entity, rows)
      links.forEach(({ key, label }, at) => wanted.has(foldLabel(label)) && found.set(key, rows[at] ?? {}))
      after = next
    } while (after)
  }
  return [...found.values()]
}
