import { findEntity, findField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Context } from '@/lib/records/access/context'
import { whyNotRestorable } from '@/lib/records/access/restoring'
import type { StoredEntry } from './entries'
import type { Loss, TableLoss } from './types'

export const alreadyUndone = 'This has already been undone.'

export const notAllowed = 'You are not allowed to change everything that this would put back.'
const notKept = 'History does not keep all the values involved.'

const tableLosses: Record<TableLoss['cause'], (table: string, column?: string) => string> = {
  secret: (table, column) => `“${column}” in “${table}” looks like a secret, which history never keeps.`,
  unreadable: (table) => `Inlay’s database account cannot read all of “${table}”, and so cannot put it back.`,
  forbidden: (table) => `Inlay’s database account may not write “${table}”, and so cannot put its rows back.`,
  invalid: (table) =>
    `A row of “${table}” breaks a constraint as it is stored, so the database would not take it back.`,
  respelt: (table) => `Rows of “${table}” spell this key in their own way, which the database does not keep.`,
  refused: (table) =>
    `The database would not take the rows of “${table}” back as they were, because of a constraint, a trigger or a rule.`,
  unknown: (table) => `Rows of “${table}” change in a way that Inlay cannot follow.`,
}

/** Names only what the user may know of. */
export function explainLoss({ model, inlay, rights }: Context, loss: Loss): string {
  if (loss.reason === 'size') {
    const { historyRows, historyBytes } = inlay.limits
    const megabytes = Number((historyBytes / 2 ** 20).toPrecision(3))
    return `It is too large for history, which keeps ${historyRows.toLocaleString('en')} rows and ${megabytes} MB of one save (limits.historyRows, limits.historyBytes).`
  }
  if (loss.reason === 'table')
    return rights.limited ? notKept : tableLosses[loss.cause](loss.table, loss.column)
  const entity = findEntity(model, loss.entity)
  const field = entity && findField(entity, loss.field ?? '')
  if (loss.reason === 'secret' && entity && field)
    return `The ${lowerFirst(entity.title)}’s ${lowerFirst(field.label)} ${field.secret ? 'is' : 'holds'} a secret, which history never keeps.`
  if (loss.reason === 'opaque' && entity)
    return `${entity.plural} have columns that Inlay cannot read, and so cannot put back.`
  return notKept
}

/** Why this user cannot undo an entry, as far as that is plain without looking at its rows. */
export function obstacleTo(
  context: Context,
  entry: Pick<StoredEntry, 'state' | 'losses' | 'counts'>,
  undone: boolean,
): string | undefined {
  const [loss] = entry.losses
  if (undone) return alreadyUndone
  if (entry.state !== 'done') return 'It is not known whether this was saved.'
  if (loss) return explainLoss(context, loss)
  for (const { entity: name, action, soft } of entry.counts.filter(({ unmodelled }) => !unmodelled)) {
    if (action === 'reveal') return 'Nothing was changed.'
    if (!findEntity(context.inlay.model, name))
      return 'The schema no longer has everything that this changed.'
    const entity = findEntity(context.model, name)
    if (!entity) return notAllowed
    const { create, update, delete: remove } = entity.cannot
    const reasons = {
      create: remove,
      update,
      delete: whyNotRestorable(context, entity),
      link: create && update,
      unlink: create && update,
    }
    const reason = soft ? remove : reasons[action]
    if (reason) return reason
  }
  return undefined
}
