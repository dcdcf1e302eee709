import { request } from '@/components/api/request'
import { Refusal } from '@/lib/model/wire/refusal'
import type { Page } from '@/lib/model/wire/rows'
import { listOf, relationAt, rowOf, rowsIn } from '../draft/cells'
import { labelInList } from '../draft/labels'
import { loadFound, takeNextPage } from '../draft/load-stored'
import type { Place } from '../draft/types'
import { patchView, viewOf } from './list-view'
import type { Session } from './session'

const usualPage = 50
const largestPage = 500

function fetchPage(session: Session, place: Place, params: Record<string, string>): Promise<Page> {
  const { entity, key } = rowOf(session.draft, place.id)
  return request<Page>(
    `/api/data/${entity}/${key}/${place.name}?${new URLSearchParams({ ...params, view: 'form' })}`,
  )
}

async function loading(session: Session, place: Place, load: () => Promise<void>): Promise<void> {
  patchView(session, place, { loading: true, failure: undefined })
  try {
    await load()
    patchView(session, place, { loading: false })
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    patchView(session, place, { loading: false, failure: error.message })
  }
}

/** Loads until the list, or its search, has `count` rows or all that there are. A failure goes to its view. */
export function loadRows(session: Session, place: Place, count: number): Promise<void> {
  const current = (): { ids: string[]; served?: string[]; next: string | null } =>
    viewOf(session, place).found ?? listOf(session.draft, place)
  return loading(session, place, async () => {
    for (let from = current(); from.next !== null && from.ids.length < count; from = current()) {
      const { found, query } = viewOf(session, place)
      const wanted = Math.min(count - from.ids.length, largestPage)
      const page = await fetchPage(session, place, {
        after: from.next,
        ...(found && { q: query }),
        ...(wanted > usualPage && { limit: String(wanted) }),
      })
      // A save, a search or another load has moved on meanwhile.
      if (current().next !== from.next || viewOf(session, place).found !== found) continue
      session.show(() => {
        if (!found) return takeNextPage(session, place, page)
        const ids = [...new Set([...found.ids, ...loadFound(session, place, page.rows)])]
        patchView(session, place, { found: { ids, next: page.next } })
      })
    }
  })
}

/** Loads a list to its end. Gives the reason if it could not. */
export async function loadAll(session: Session, place: Place): Promise<string | undefined> {
  if (listOf(session.draft, place).next === null) return undefined
  patchView(session, place, { query: '', found: undefined })
  await loadRows(session, place, Infinity)
  return viewOf(session, place).failure
}

/** Shows the stored rows that the server finds for `query`, after the unsaved ones whose label has it. */
export async function searchRows(session: Session, place: Place, query: string): Promise<void> {
  if (!query.trim()) return patchView(session, place, { query, found: undefined, page: 0, held: undefined })
  patchView(session, place, { query })
  await loading(session, place, async () => {
    const isStored = rowOf(session.draft, place.id).state === 'stored'
    const page = isStored ? await fetchPage(session, place, { q: query }) : { rows: [], next: null }
    if (viewOf(session, place).query !== query) return
    const relation = relationAt(session, place)
    const unsaved = rowsIn(session.draft, place)
      .filter(({ state }) => state !== 'stored')
      .map(({ id }) => id)
      .filter((id) => labelInList(session, id, relation).toLowerCase().includes(query.trim().toLowerCase()))
    const ids = [...new Set([...unsaved, ...loadFound(session, place, page.rows)])]
    patchView(session, place, { page: 0, held: undefined, found: { ids, next: page.next } })
  })
}
