import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/types'
import { listAddress, newAddress } from '@/lib/wire/addresses'
import { fold, matchEntities, namesOf } from '../match'

export interface Command {
  kind: 'list' | 'new' | 'record' | 'search'
  entity: Entity
  label: string
  address: string
}

export interface CommandGroup {
  heading: string
  items: Command[]
}

export interface RecordSearch {
  entities: Entity[]
  q: string
}

/** Each searched entity costs a query on every pause in typing. */
const mostSearched = 8

export function entityCommands(entities: Entity[], text: string): CommandGroup[] {
  const creatable = entities.filter((entity) => !entity.cannot.create)
  return [
    {
      heading: 'Go to',
      items: matchEntities(entities, text).map((entity) => ({
        kind: 'list',
        entity,
        label: entity.plural,
        address: listAddress(entity.name),
      })),
    },
    {
      heading: 'Create',
      items: matchEntities(creatable, text.replace(/^\s*(new|create|add)(\s+|$)/i, '')).map((entity) => ({
        kind: 'new',
        entity,
        label: `New ${inSentence(entity.title)}`,
        address: newAddress(entity.name),
      })),
    },
  ]
}

/** "invoice 42" searches invoices for 42. Any other text searches the current entity and the main ones. */
export function planSearch(entities: Entity[], text: string, current?: string): RecordSearch {
  const searchable = entities.filter((entity) => entity.key.length)
  const words = text.trim().split(/\s+/)
  for (let length = words.length - 1; length > 0; length--) {
    const name = fold(words.slice(0, length).join(''))
    const named = searchable.find((entity) => namesOf(entity).includes(name))
    if (named) return { entities: [named], q: words.slice(length).join(' ') }
  }
  const q = text.trim()
  const main = searchable
    .filter((entity) => !entity.minor && !entity.view && entity.list.search.length)
    .sort((a, b) => b.relations.length - a.relations.length)
  const likely = new Set([...searchable.filter((entity) => entity.name === current), ...main])
  return { entities: q ? [...likely].slice(0, mostSearched) : [], q }
}
