import { useEffect, useState } from 'react'
import { settle, type Outcome } from './outcome'
import { dropReadAhead, takeReading } from './read-ahead'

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
    const { page, controller } = takeReading(entity, query)
    const { signal } = controller
    const show = (outcome: Outcome): void => {
      if (signal.aborted) return
      lastShown.set(served, outcome)
      setFetched({ served, outcome })
    }
    settle(query, page).then(show, () =>
      show({ query, problem: { status: 0, message: 'The reply could not be read.' } }),
    )
    return () => controller.abort()
  }, [entity, query, served, reloads])

  return {
    outcome: fetched?.served === served ? fetched.outcome : (lastShown.get(served) ?? served),
    reload() {
      dropReadAhead()
      setReloads((count) => count + 1)
    },
  }
}
