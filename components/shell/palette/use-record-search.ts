import { ArrowRight, FileText } from 'lucide-react'
import { useEffect, useState } from 'react'
import { request } from '@/components/api/request'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import { listAddress, recordAddress } from '@/lib/model/wire/addresses'
import type { ListPage, RowLink } from '@/lib/model/wire/rows'
import { fold } from '../match'
import type { Command, CommandGroup, RecordSearch } from './commands'

interface Answer {
  search: RecordSearch
  entity: Entity
  items: Command[]
  problem?: string
}

async function find(entity: Entity, search: RecordSearch, signal: AbortSignal): Promise<Command[]> {
  const { q } = search
  const limit = search.entities.length === 1 ? '10' : '4'
  const query = new URLSearchParams({ q, limit, short: '1', columns: entity.key.join(',') })
  const page = await request<ListPage>(`/api/data/${entity.name}?${query}`, { signal })
  // A row may have matched by another field, which the palette does not show.
  const named = ({ label }: RowLink): number => Number(fold(label).includes(fold(q)))
  const items = page.rows
    .toSorted((a, b) => named(b) - named(a))
    .map(({ key, address, label, deleted }): Command => ({
      Icon: FileText,
      label: deleted ? `${label} (deleted)` : label,
      address: recordAddress(entity.name, address ?? key),
    }))
  if (!page.next) return items
  const address = listAddress(entity.name, new URLSearchParams({ q }))
  return [...items, { Icon: ArrowRight, label: `All matching ${inSentence(entity.plural)}`, address }]
}

/** Each entity's matches show as they arrive, so that one large table holds up no other. */
export function useRecordSearch(search: RecordSearch): {
  groups: CommandGroup[]
  searching: boolean
  problem?: string
} {
  const [answers, setAnswers] = useState<Answer[]>([])

  useEffect(() => {
    const controller = new AbortController()
    const ask = async (entity: Entity): Promise<void> => {
      const answer = await find(entity, search, controller.signal).then(
        (items) => ({ items }),
        (error: Error) => ({ items: [], problem: error.message }),
      )
      if (controller.signal.aborted) return
      setAnswers((earlier) => [
        ...earlier.filter((one) => one.search === search),
        { search, entity, ...answer },
      ])
    }
    const timer = setTimeout(() => search.entities.forEach(ask), 150)
    return () => {
      clearTimeout(timer)
      controller.abort()
    }
  }, [search])

  const current = answers.filter((answer) => answer.search === search)
  return {
    groups: search.entities.map((entity) => ({
      heading: entity.plural,
      items: current.find((answer) => answer.entity === entity)?.items ?? [],
    })),
    searching: current.length < search.entities.length,
    problem: current.find((answer) => answer.problem)?.problem,
  }
}
