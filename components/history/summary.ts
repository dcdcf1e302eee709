import { countOfRows, formatCount, inSentence } from '@/components/ui/wording'
import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity } from '@/lib/model/entities/lookup'
import type { Model } from '@/lib/model/entities/types'
import type { Entry, EntryChange, EntryCount } from '@/lib/model/wire/history'

const plainVerbs = {
  create: 'created',
  update: 'changed',
  delete: 'deleted',
  link: 'added',
  unlink: 'removed',
  reveal: 'revealed a secret of',
}
const list = new Intl.ListFormat('en-GB')

function things(model: Model, counts: EntryCount[], changes: EntryChange[]): string {
  if (counts[0]?.relation) {
    const total = counts.reduce((sum, { count }) => sum + count, 0)
    return `${formatCount(total)} ${total === 1 ? 'link' : 'links'}`
  }
  const [first] = changes
  return list.format(
    counts.map((rows) => {
      const { action, count, entity: name } = rows
      const entity = !rows.unmodelled && findEntity(model, name)
      return entity && count === 1 && first?.action === action && first.row.entity === name
        ? `${inSentence(entity.title)} “${first.row.label}”`
        : countOfRows(model, rows)
    }),
  )
}

/** "changed order “A-1”, deleted 2 order items and 1 note". The first row, if alone of its kind, goes by its name. */
export function summaryOf(model: Model, { counts, changes, kind }: Entry): string {
  const verbs = kind === 'undo' ? { ...plainVerbs, create: 'restored' } : plainVerbs
  const parts = [
    ...groupBy(counts, ({ action, soft }) => (soft && action === 'update' ? 'restored' : verbs[action])),
  ].map(([verb, group]) => `${verb} ${things(model, group, changes)}`)
  return parts.join(', ')
}
