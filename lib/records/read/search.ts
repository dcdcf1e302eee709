import { resolvePath } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import { checkValue, fromText } from '@/lib/model/values'
import type { Context } from '@/lib/records/access/context'
import { through } from './filters'
import { unbound } from './keys'
import { badParameter, isPolymorphic } from './parameters'

const mostWords = 8
const longestSearch = 500

function wordFilters(field: Field, word: string): Where[] {
  const lower = word.toLowerCase()
  const options =
    field.options?.filter(({ label, value }) => `${label}\n${value}`.toLowerCase().includes(lower)) ?? []
  const named = options.length > 0 ? [{ [field.name]: { in: options.map(({ value }) => value) } }] : []
  if (field.type === 'string') return [...named, { [field.name]: { $contains: word } }]
  if (field.type === 'enum') return named
  const exact = checkValue(unbound(field), fromText(field, word.replace(/^#/, '')))
  return exact.ok ? [...named, { [field.name]: exact.value }] : named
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
  const words = [...new Set(text.trim().split(/\s+/))]
  const keyPaths = entity.key.length === 1 && !paths.includes(entity.key.join()) ? entity.key : []
  const targets = [...paths, ...keyPaths].flatMap((path) => {
    const resolved = resolvePath(context.model, entity, path)
    if (!resolved?.field || resolved.field.secret || isPolymorphic(context, resolved)) return []
    return [{ relations: resolved.relations, field: resolved.field, whole: keyPaths.includes(path) }]
  })
  const matches = (word: string): Where => ({
    OR: targets.flatMap(({ relations, field, whole }) => {
      if (whole && field.type === 'string')
        return checkValue(unbound(field), word).ok ? [{ [field.name]: word }] : []
      return wordFilters(field, word).map((where) => through(context, relations, where))
    }),
  })
  return words.length > mostWords ? matches(text.trim()) : all(...words.map(matches))
}
