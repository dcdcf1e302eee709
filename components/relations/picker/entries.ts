import { Plus, RotateCw, type LucideIcon } from 'lucide-react'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import type { Choice } from '@/lib/model/wire/choices'
import type { Search } from './use-search'

/** A line of a picker's list. Commands are lines too, so that the arrow keys reach them. */
export interface Entry {
  id: string
  label: string
  hint?: string
  warning?: string
  picked?: boolean
  deleted?: true
  /** Only a command has one. */
  icon?: LucideIcon
  /** Stays in view at the foot of the list. */
  pinned?: boolean
  /** It is in the list whatever the server replies, so Enter need not wait. */
  certain?: boolean
  run: () => void
}

export const choiceEntry = (choice: Choice, picked: boolean, run: () => void): Entry => ({
  id: `row:${choice.key}`,
  label: choice.label,
  hint: choice.hint,
  deleted: choice.deleted,
  warning: choice.owner && !picked ? `Moves from ${choice.owner.label}` : undefined,
  picked,
  run,
})

export function commandEntries(search: Search, target: Entity, onCreate?: (text: string) => void): Entry[] {
  const { choices, query } = search
  if (choices.fault)
    return [{ id: 'retry', label: 'Try again', icon: RotateCw, pinned: true, run: choices.retry }]
  if (!onCreate) return []
  const label = query ? `Create “${query}”…` : `Create ${inSentence(target.title)}…`
  const run = (): void => {
    search.close()
    onCreate(query)
  }
  return [{ id: 'create', label, icon: Plus, pinned: true, run }]
}
