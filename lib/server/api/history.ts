import { pageEntries, readEntry, readHistory } from '@/lib/features/history/read/feed'
import { undo } from '@/lib/features/history/undo/undo'
import type { HistoryFilter } from '@/lib/model/wire/history'
import { refusal } from '@/lib/model/wire/refusal'
import { once, withOutcome } from './once'
import { isDryRun } from './records'
import { json, route } from './route'

const mostEntries = 100

function filterOf(query: URLSearchParams): HistoryFilter {
  const given = (name: string): string | undefined => query.get(name) || undefined
  return { entity: given('entity'), key: given('key'), user: given('user') }
}

function wholeNumber(query: URLSearchParams, name: string, least: number, most: number): number | undefined {
  const text = query.get(name)
  if (text === null) return undefined
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
  throw refusal(422, 'invalid', `"${name}" takes a whole number from ${least} to ${most}.`, [name])
}

export const getHistory = route(({ context, query }) =>
  readHistory(context, filterOf(query), {
    after: query.get('after') ?? undefined,
    limit: wholeNumber(query, 'limit', 1, mostEntries) ?? pageEntries,
  }),
)

export const getEntry = route<{ id: string }>(({ context, params, query }) =>
  readEntry(context, params.id, filterOf(query), wholeNumber(query, 'skip', 0, 2 ** 31 - 1)),
)

export const postUndo = route<{ id: string }>(async (call) => {
  const { id } = call.params
  if (isDryRun(call.query)) return undo(call.context, id, { rehearse: true })
  const outcome = await once(call, null, (context) => undo(context, id))
  return withOutcome(json({ ...outcome.result, entry: outcome.entry }), outcome)
})
