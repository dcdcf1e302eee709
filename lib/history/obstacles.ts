import type { Context } from '@/lib/inlay'
import { findEntity, findField } from '@/lib/model/lookup'
import { lowerFirst } from '@/lib/model/names'
import type { StoredEntry } from './entries'
import type { Loss } from './types'

export const alreadyUndone = 'This has already been undone.'

export const notAllowed = 'You are not allowed to change everything that this would put back.'

/** Names only what the user may know of. */
export function explainLoss({ model, inlay }: Context, loss: Loss): string {
  if (loss.reason === 'size') {
    const { historyRows, historyBytes } = inlay.limits
    const megabytes = Number((historyBytes / 2 ** 20).toPrecision(3))
    return `It is too large for history, which keeps ${historyRows.toLocaleString('en')} rows and ${megabytes} MB of one save (limits.historyRows, limits.historyBytes).`
  }
  const entity = findEntity(model, loss.entity)
  const field = entity && findField(entity, loss.field ?? '')
  if (loss.reason === 'secret' && entity && field)
    return `The ${lowerFirst(entity.title)}’s ${lowerFirst(field.label)} is a secret, which history never keeps.`
  if (loss.reason === 'opaque' && entity)
    return `${entity.plural} have columns that Inlay cannot read, and so cannot put back.`
  return 'History does not keep all the values involved.'
}

/** Why this user cannot undo an entry, as far as that is plain without looking at its rows. */
export function obstacleTo(context: Context, entry: StoredEntry, undone: boolean): string | undefined {
  const [loss] = entry.losses
  if (undone) return alreadyUndone
  if (entry.state !== 'done') return 'It is not known whether this was saved.'
  if (loss) return explainLoss(context, loss)
  const opposites = { create: 'delete', delete: 'create', update: 'update' } as const
  for (const { entity: name, action } of entry.counts) {
    if (!findEntity(context.inlay.model, name))
      return 'The schema no longer has everything that this changed.'
    const entity = findEntity(context.model, name)
    if (!entity) return notAllowed
    if (action === 'link' || action === 'unlink') {
      if (entity.cannot.update && entity.cannot.create) return entity.cannot.update
    } else if (entity.cannot[opposites[action]]) return entity.cannot[opposites[action]]
  }
  return undefined
}
