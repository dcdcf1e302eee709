import { request } from '@/components/api/request'
import type { ListPage } from '@/lib/model/wire/rows'

export interface Reading {
  address: string
  page: Promise<ListPage>
  controller: AbortController
}

/** Far longer than a render takes. A reply that has waited longer is not shown as fresh. */
const longestWait = 1000

let ahead: (Reading & { at: number }) | undefined

const addressOf = (entity: string, query: string): string => `/api/data/${entity}?${query}`

function begin(address: string): Reading {
  const controller = new AbortController()
  return { address, controller, page: request<ListPage>(address, { signal: controller.signal }) }
}

export function dropReadAhead(): void {
  ahead?.controller.abort()
  ahead = undefined
}

/** Asks for rows while the router is still rendering the address that will want them. */
export function readAhead(entity: string, query: string): void {
  dropReadAhead()
  ahead = { ...begin(addressOf(entity, query)), at: performance.now() }
  // Whoever takes the reading hears of its failure.
  ahead.page.catch(() => undefined)
}

/** The reading that was begun ahead for this query, or else a new one. */
export function takeReading(entity: string, query: string): Reading {
  const address = addressOf(entity, query)
  const begun = ahead
  if (begun?.address !== address || performance.now() - begun.at > longestWait) return begin(address)
  ahead = undefined
  return begun
}
