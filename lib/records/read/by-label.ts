import { chunks } from '@/lib/model/collections/grouping'
import { labelContents } from '@/lib/model/entities/label-templates'
import { getField, resolvePath } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import { foldLabel } from '@/lib/model/wire/choices'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { union } from './find'
import { labelColumns, linksOf } from './labels'
import { withoutMasks } from './masks'
import { readPage } from './page'
import { searchFilter } from './search'
import { parseSort } from './sort'

const labelsInQuery = 20
const rowsInRead = 1000

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []

/**
 * Matches at least the rows with this label, or else a namesake would go unnoticed. So a word proves nothing if a
 * template could have added it, or if it may be part of a number, a time or a related row's key.
 */
function mayHaveLabel(context: Context, entity: Entity, label: string): Where {
  const { paths, literals, included } = labelContents(context.model, entity)
  const textKeys = included.flatMap(({ entity: one, prefix }) =>
    one.key
      .filter((name) => getField(one, name).type === 'string' && (prefix || one.key.length > 1))
      .map((name) => prefix + name),
  )
  const isText = (path: string): boolean =>
    ['string', 'enum'].includes(resolvePath(context.model, entity, path)?.field?.type ?? '')
  const isPlain =
    literals.length === 0 && included.length === 1 && entity.key.length === 1 && paths.every(isText)
  const standIns = included.map(({ entity: one }) => one.title)
  const added = wordsIn([...literals, ...(isPlain ? [] : ['UTC', ...standIns])].join(' '))
  const isLiteral = (word: string): boolean =>
    wordsIn(literals.join(' ')).some((literal) => word.includes(literal)) || added.includes(word)
  // A link that leads nowhere shows its foreign key, which no search through it finds.
  const sound = label.replace(/[^–]*\(not (found|available)\)/g, ' ')
  const words = isPlain
    ? label.split(/[\s'"…]+/)
    : wordsIn(sound).filter((word) => !/^[\dtz]+$/.test(word) && !isLiteral(word))
  const longest = words.toSorted((a, b) => b.length - a.length).slice(0, 3)
  return searchFilter(context, entity, longest.join(' ').slice(0, 200), union(paths, textKeys))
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
  // Each label joins the related tables anew.
  const isJoined = labelContents(context.model, entity).paths.some((path) => path.includes('.'))
  for (const batch of chunks([...wanted], isJoined ? 1 : labelsInQuery)) {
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
