import { useSyncExternalStore } from 'react'
import { createStore } from '@/components/ui/store'

/** For each list's path, the query that it was last seen with. */
const queries = createStore<ReadonlyMap<string, string>>(new Map())

export function rememberQuery(path: string, query: string): void {
  queries.set(new Map(queries.get()).set(path, query))
}

/** A list's address with the search, filters and page that it was left with. */
export function returnAddress(path: string): string {
  const query = queries.get().get(path)
  return query ? `${path}?${query}` : path
}

export function useReturnAddress(path: string): string {
  return useSyncExternalStore(
    queries.subscribe,
    () => returnAddress(path),
    () => path,
  )
}
