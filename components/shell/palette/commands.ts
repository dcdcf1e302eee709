import { Plus, Upload } from 'lucide-react'
import { createElement, type ComponentType } from 'react'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import { listAddress, newAddress } from '@/lib/model/wire/addresses'
import { importAddress } from '@/lib/model/wire/transfer'
import { EntityIcon } from '../entity-icon'
import { fold, matchEntities, namesOf } from '../match'
import type { OwnPage } from '../pages'

export interface Command {
  Icon: ComponentType<{ className?: string }>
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

/** The commands that need no search on the server. */
export function localCommands(entities: Entity[], pages: OwnPage[], text: string): CommandGroup[] {
  const creatable = entities.filter((entity) => !entity.cannot.create)
  const wanted = fold(text)
  const toImport = /^\s*import(?:\s+|$)(.*)/i.exec(text)?.[1]
  return [
    {
      heading: 'Go to',
      items: [
        ...matchEntities(entities, text).map((entity) => ({
          Icon: () => createElement(EntityIcon, { entity }),
          label: entity.plural,
          address: listAddress(entity.name),
        })),
        ...pages.filter(({ label }) => (wanted ? fold(label).includes(wanted) : !text.trim())),
      ],
    },
    {
      heading: 'Create',
      items: matchEntities(creatable, text.replace(/^\s*(new|create|add)(\s+|$)/i, '')).map((entity) => ({
        Icon: Plus,
        label: `New ${inSentence(entity.title)}`,
        address: newAddress(entity.name),
      })),
    },
    {
      heading: 'Import',
      items: (toImport === undefined ? [] : matchEntities(creatable, toImport)).map((entity) => ({
        Icon: Upload,
        label: `Import ${inSentence(entity.plural)}`,
        address: importAddress(entity.name),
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
