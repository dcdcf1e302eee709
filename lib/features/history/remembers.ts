import type { Store } from '@/lib/storage/store/types'

/** Whether some entry holds this hexadecimal id in a value. It reads every change, so it is for rare questions. */
export async function historyRemembers({ db }: Store, id: string): Promise<boolean> {
  const found = await db
    .selectFrom('entry_change')
    .select('entryId')
    .where('data', 'like', `%${id}%`)
    .limit(1)
    .execute()
  return found.length > 0
}
