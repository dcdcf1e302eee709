'use client'

import { Search } from 'lucide-react'
import { useRef, type ReactNode } from 'react'
import { patchView, viewOf } from '@/components/form/session/list-view'
import { searchRows } from '@/components/form/session/load-rows'
import { useSelected, useSession } from '@/components/form/session/use-session'
import { inputStyles } from '@/components/ui/input-styles'
import { inSentence } from '@/components/ui/wording'
import type { ListProps } from './list-props'

export function RowSearch({ id, relation }: ListProps): ReactNode {
  const session = useSession()
  const place = { id, name: relation.name }
  const query = useSelected((state) => viewOf(state, place).query)
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined)

  const search = (text: string): void => {
    patchView(session, place, { query: text })
    clearTimeout(timer.current)
    timer.current = setTimeout(
      () => void searchRows(session, place, viewOf(session, place).query),
      text ? 120 : 0,
    )
  }

  return (
    <div className="relative my-2 w-36 sm:w-52">
      <Search className="pointer-events-none absolute top-2 left-2 text-faint" />
      <input
        type="search"
        aria-label={`Search ${inSentence(relation.label)}`}
        placeholder="Search"
        className={`${inputStyles()} pl-7.5!`}
        value={query}
        onChange={(event) => search(event.target.value)}
        onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      />
    </div>
  )
}
