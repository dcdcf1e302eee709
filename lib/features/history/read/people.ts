import { personId } from '@/lib/model/wire/accounts'
import type { Entry } from '@/lib/model/wire/history'
import type { Context } from '@/lib/records/access/context'
import { baseRoleOf } from '@/lib/records/access/permissions'
import { inStore } from '@/lib/storage/store/in-store'

/** Whom the feed can be filtered by. Only an admin may know all the accounts; others know the authors they see. */
export async function peopleFor({ inlay, user }: Context, entries: Entry[]): Promise<Entry['user'][]> {
  const accounts =
    !user.hosted && baseRoleOf(inlay.config, user.role) === 'admin'
      ? await inStore(inlay.store.db.selectFrom('account').select(['id', 'name']).execute())
      : []
  const known = [...entries.map((entry) => entry.user), ...accounts, { id: personId(user), name: user.name }]
  return [...new Map(known.map(({ id, name }) => [id, { id, name }])).values()]
}
