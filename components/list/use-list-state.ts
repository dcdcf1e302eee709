import { useEffect, useMemo } from 'react'
import { showAddress } from '@/components/navigation/address-bar'
import { useSearchParams } from '@/components/navigation/router'
import { rememberQuery } from '@/components/shell/places'
import type { Entity } from '@/lib/model/entities/types'
import { listAddress } from '@/lib/model/wire/addresses'
import type { List } from './list-context'
import { apiQuery, changeQuery } from './query'
import { readAhead } from './read-ahead'

/** Keeps a list's state in the URL. The history API changes it without a render on the server. */
export function useListState(entity: Entity): List {
  const search = useSearchParams().toString()

  useEffect(() => rememberQuery(listAddress(entity.name), search), [entity, search])

  return useMemo(
    () => ({
      entity,
      query: new URLSearchParams(search),
      change(change, { replace } = {}) {
        // The location is ahead of `search` when two changes come within one render.
        const current = new URLSearchParams(location.search)
        const next = changeQuery(current, change)
        if (next.toString() === current.toString()) return
        const asked = apiQuery(entity, next).toString()
        if (asked !== apiQuery(entity, current).toString()) readAhead(entity.name, asked)
        showAddress(listAddress(entity.name, next), { replace })
      },
    }),
    [entity, search],
  )
}
