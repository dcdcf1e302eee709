import { findEntity } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { personId } from '@/lib/model/wire/accounts'
import type { Context } from '@/lib/records/access/context'
import { inStore } from '@/lib/storage/store/in-store'

/** In the order that they were pinned. A pin outlasts the right to its entity, but is not told of meanwhile. */
export async function listPins({ inlay: { store }, user, model }: Context): Promise<string[]> {
  const rows = await inStore(
    store.db
      .selectFrom('pinned_entity')
      .select('entity')
      .where('scope', '=', store.scope)
      .where('userId', '=', personId(user))
      .orderBy('pinnedAt')
      .orderBy('entity')
      .execute(),
  )
  return rows.map(({ entity }) => entity).filter((name) => findEntity(model, name))
}

/** Pages go on working while the store does not, and its failure has been logged. */
export const pinsForPage = (context: Context): Promise<string[]> => listPins(context).catch(() => [])

export async function addPin({ inlay: { store }, user }: Context, entity: Entity): Promise<void> {
  await inStore(
    store.db
      .insertInto('pinned_entity')
      .values({ scope: store.scope, userId: personId(user), entity: entity.name, pinnedAt: Date.now() })
      .onConflict((conflict) => conflict.doNothing())
      .execute(),
  )
}

export async function removePin({ inlay: { store }, user }: Context, entity: Entity): Promise<void> {
  await inStore(
    store.db
      .deleteFrom('pinned_entity')
      .where('scope', '=', store.scope)
      .where('userId', '=', personId(user))
      .where('entity', '=', entity.name)
      .execute(),
  )
}
