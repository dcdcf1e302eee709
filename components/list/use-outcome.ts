import { useEffect, useState } from 'react'
import { request } from '@/components/api/request'
import type { ListPage } from '@/lib/wire/rows'
import { settle, type Outcome } from './outcome'

/**
 * For each page that the server rendered, what was last shown in its place. Back brings up the router's old
 * copy of a page, and this is how it is known to be old.
 */
const lastShown = new WeakMap<Outcome, Outcome>()

/** The rows for `query`. Until they come, the rows shown before stay, and `outcome.query` says so. */
export function useOutcome(
  entity: string,
  query: string,
  served: Outcome,
): { outcome: Outcome; reload: () => void } {
  const [fetched, setFetched] = useState<{ served: Outcome; outcome: Outcome }>()
  const [reloads, setReloads] = useState(0)

  useEffect(() => {
    if (!lastShown.has(served)) {
      lastShown.set(served, served)
      if (served.query === query) return
    }
    const controller = new AbortController()
    const { signal } = controller
    const show = (outcome: Outcome): void => {
      if (signal.aborted) return
      lastShown.set(served, outcome)
      setFetched({ served, outcome })
    }
    settle(query, request<ListPage>(`/api/data/${entity}?${query}`, { signal })).then(show, () =>
      show({ query, problem: { status: 0, message: 'The reply could not be read.' } }),
    )
    return () => controller.abort()
  }, [entity, query, served, reloads])

  return {
    outcome: fetched?.served === served ? fetched.outcome : (lastShown.get(served) ?? served),
    reload: () => setReloads((count) => count + 1),
  }
}
