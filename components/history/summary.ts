import { countOf, formatCount, inSentence } from '@/components/ui/wording'
import { groupBy } from '@/lib/model/grouping'
import { getEntity } from '@/lib/model/lookup'
import type { Model } from '@/lib/model/types'
import type { Entry, EntryCount } from '@/lib/wire/history'

const plainVerbs = {
  create: 'created',
  update: 'changed',
  delete: 'deleted',
  link: 'added',
  unlink: 'removed',
}
const list = new Intl.ListFormat('en-GB')

function things(model: Model, counts: EntryCount[]): string {
  if (!counts[0]?.relation)
    return list.format(counts.map(({ count, entity }) => countOf(count, getEntity(model, entity))))
  const total = counts.reduce((sum, { count }) => sum + count, 0)
  return `${formatCount(total)} ${total === 1 ? 'link' : 'links'}`
}

/** "changed 1 order, deleted 2 order items and 1 note". A lone row goes by its name. */
export function summaryOf(model: Model, { counts, changes, kind }: Entry): string {
  const verbs = kind === 'undo' ? { ...plainVerbs, create: 'restored' } : plainVerbs
  const [only] = changes
  if (only && 'members' in only && counts.length === 1 && counts[0]?.count === 1)
    return `${verbs[only.action]} ${inSentence(getEntity(model, only.row.entity).title)} “${only.row.label}”`
  const parts = [...groupBy(counts, ({ action }) => action)].map(
    ([action, group]) => `${verbs[action]} ${things(model, group)}`,
  )
  return parts.join(', ')
}
