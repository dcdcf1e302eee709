import type { Entity } from '@/lib/model/entities/types'
import { byRank } from './sections'

/** Drops letter case, accents, spaces and punctuation, so that "orderit" finds "Order items". */
export const fold = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()

export const namesOf = (entity: Entity): string[] => [entity.plural, entity.title, entity.name].map(fold)

/** The entities whose name holds `text`: whole names first, then beginnings, then the rest. */
export function matchEntities(entities: Entity[], text: string): Entity[] {
  if (!text.trim()) return entities
  const wanted = fold(text)
  if (!wanted) return []
  const passing = (test: (name: string) => boolean): Entity[] =>
    entities.filter((entity) => namesOf(entity).some(test)).sort(byRank)
  return [
    ...new Set([
      ...passing((name) => name === wanted),
      ...passing((name) => name.startsWith(wanted)),
      ...passing((name) => name.includes(wanted)),
    ]),
  ]
}
