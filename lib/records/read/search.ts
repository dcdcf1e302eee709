import { groupBy } from '@/lib/model/collections/grouping'
import { isTime } from '@/lib/model/entities/field-names'
import { labelContents } from '@/lib/model/entities/label-templates'
import { resolvePath } from '@/lib/model/entities/lookup'
import type { Entity, Field, Relation } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import { checkValue, fromText } from '@/lib/model/values'
import { hasNoZone } from '@/lib/model/values/stored-zone'
import type { Context } from '@/lib/records/access/context'
import { through } from './filters'
import { unbound } from './keys'
import { badParameter, isPolymorphic } from './parameters'
import { searchWords } from './search-words'

const mostWords = 8
const longestSearch = 500
/** Each word joins each related table anew, and MySQL takes 61 tables in a statement. */
export const mostJoins = 40

interface Target {
  relations: Relation[]
  field: Field
  /** It is a key, which has to be given in full. */
  whole: boolean
}

/** A month, a day or a minute, as a label writes it. */
function periodFilters(field: Field, word: string): Where[] {
  const [, month, day, minute] =
    /^(\d{4}-\d\d)(-\d\d)?(?: (\d\d:\d\d)(?::\d\d)?(?: UTC)?)?$/i.exec(word) ?? []
  const start = new Date(`${month}${day ?? '-01'}T${minute ?? '00:00'}Z`)
  if (Number.isNaN(start.getTime())) return []
  const end = new Date(start)
  if (minute) end.setUTCMinutes(end.getUTCMinutes() + 1)
  else if (day) end.setUTCDate(end.getUTCDate() + 1)
  else end.setUTCMonth(end.getUTCMonth() + 1)
  const length = field.type === 'date' ? 10 : hasNoZone(field) ? -1 : undefined
  const [from, to] = [start, end].map((time) =>
    checkValue(unbound(field), time.toISOString().slice(0, length)),
  )
  return from?.ok && to?.ok ? [{ [field.name]: { gte: from.value, lt: to.value } }] : []
}

function wordFilters({ field, whole }: Target, word: string): Where[] {
  if (whole && field.type === 'string')
    return checkValue(unbound(field), word).ok ? [{ [field.name]: word }] : []
  const lower = word.toLowerCase()
  const options =
    field.options?.filter(({ label, value }) => `${label}\n${value}`.toLowerCase().includes(lower)) ?? []
  const named = options.length > 0 ? [{ [field.name]: { in: options.map(({ value }) => value) } }] : []
  if (field.type === 'string') return [...named, { [field.name]: { $contains: word } }]
  if (field.type === 'enum') return named
  const exact = checkValue(unbound(field), fromText(field, word.replace(/^#/, '')))
  return [
    ...named,
    ...(exact.ok ? [{ [field.name]: exact.value }] : []),
    ...(isTime(field) ? periodFilters(field, word) : []),
  ]
}

/** The fields of one related row share a filter, and so a join. */
function anyOf(context: Context, targets: Target[], word: string, depth = 0): Where[] {
  return [...groupBy(targets, ({ relations }) => relations[depth])].flatMap(([relation, group]) => {
    if (!relation) return group.flatMap((target) => wordFilters(target, word))
    const inner = anyOf(context, group, word, depth + 1)
    return inner.length > 0 ? [through(context, [relation], { OR: inner })] : []
  })
}

/** How many tables a filter on each of these dotted paths to fields joins. */
export function joinsFor(paths: string[]): number {
  const steps = paths.map((path) => path.split('.').slice(0, -1))
  return new Set(steps.flatMap((names) => names.map((_, at) => names.slice(0, at + 1).join()))).size
}

/** Matches rows in which each word of `text` is found in one of `paths`, or is the row's key. */
export function searchFilter(
  context: Context,
  entity: Entity,
  text: string | null | undefined,
  paths = entity.list.search,
): Where {
  if (!text?.trim()) return {}
  if (text.length > longestSearch || text.includes('\0')) {
    throw badParameter('q', `A search is plain text of at most ${longestSearch} characters.`)
  }
  const keyPaths = entity.key.length === 1 && !paths.includes(entity.key.join()) ? entity.key : []
  const targets = [...paths, ...keyPaths].flatMap((path) => {
    const resolved = resolvePath(context.model, entity, path)
    if (!resolved?.field || resolved.field.secret || isPolymorphic(context, resolved)) return []
    return [{ relations: resolved.relations, field: resolved.field, whole: keyPaths.includes(path) }]
  })
  const label = labelContents(context.model, entity)
  const matches = (word: string): Where => ({ OR: anyOf(context, targets, word) })
  const words = searchWords(text, label.literals)
  const most = Math.max(1, Math.min(mostWords, Math.floor(mostJoins / joinsFor(paths))))
  if (words.length <= most) return all(...words.map(matches))
  // No one field holds all of a label that is made of several, so its longest words stand for it.
  if (label.paths.length < 2 && words.length > mostWords) return matches(text.trim().replace(/…$/, ''))
  return all(
    ...words
      .toSorted((a, b) => b.length - a.length)
      .slice(0, most)
      .map(matches),
  )
}
