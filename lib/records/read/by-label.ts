import { chunks } from '@/lib/model/collections/grouping'
import { resolvePath } from '@/lib/model/entities/lookup'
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

/** The fields that a label is made of, through any labels that it includes. */
function labelPaths(context: Context, entity: Entity, depth = 0): string[] {
  return entity.label.flatMap((part) => {
    const path = typeof part === 'string' ? '' : part.join('.')
    const resolved = resolvePath(context.model, entity, path)
    if (!resolved) return []
    if (resolved.field) return [path]
    return depth > 2 ? [] : labelPaths(context, resolved.entity, depth + 1).map((rest) => `${path}.${rest}`)
  })
}

/** Matches at least the rows with this label. A word that the template could have added proves nothing. */
function mayHaveLabel(context: Context, entity: Entity, label: string): Where {
  const literals = entity.label
    .filter((part) => typeof part === 'string')
    .join(' ')
    .toLowerCase()
  const added = literals.match(/[\p{L}\p{N}]+/gu) ?? []
  const words = (entity.label.length > 1 ? (label.match(/[\p{L}\p{N}]+/gu) ?? []) : label.split(/[\s'"]+/))
    .filter((word) => word && !added.some((literal) => word.toLowerCase().includes(literal)))
    .toSorted((a, b) => b.length - a.length)
  return searchFilter(context, entity, words.slice(0, 3).join(' ').slice(0, 200), labelPaths(context, entity))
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
  for (const batch of chunks([...wanted], labelsInQuery)) {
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
