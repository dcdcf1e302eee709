import { findEntity } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import type { Total } from '@/lib/model/wire/rows'

// One fixed locale, since the server and the browser must print the same text.
const numbers = new Intl.NumberFormat('en')

export const formatCount = (count: number): string => numbers.format(count)

export const formatTotal = ({ count, exact }: Total): string => `${formatCount(count)}${exact ? '' : '+'}`

/** A title as it reads inside a sentence: "invoice line", but "API key". */
export const inSentence = (title: string): string =>
  /^.\p{Ll}*\p{Lu}/u.test(title) ? title : title.charAt(0).toLowerCase() + title.slice(1)

/** "1 invoice line", "2,240 invoice lines". */
export const countOf = (count: number, entity: Entity): string =>
  `${formatCount(count)} ${inSentence(count === 1 ? entity.title : entity.plural)}`

/** As `countOf`, for rows that may be in a table that is no entity: "3 rows of the table recipe_herb". */
export function countOfRows(
  model: Model,
  rows: { entity: string; count: number; unmodelled?: boolean },
): string {
  const { count } = rows
  const entity = !rows.unmodelled && findEntity(model, rows.entity)
  if (entity) return countOf(count, entity)
  return `${formatCount(count)} ${count === 1 ? 'row' : 'rows'} of the table ${rows.entity}`
}
