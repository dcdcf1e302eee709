import { migrate } from './migrate'
import { newSecrets } from './tables/secrets'
import type { Backend, Store, StoreDb } from './types'

/** A PostgreSQL URL, or a SQLite file (which may be `:memory:`). */
export type StorePlace = { url: string } | { file: string; label?: string }

async function openBackend(place: StorePlace): Promise<Backend> {
  if ('file' in place) return (await import('./sqlite')).openSqlite(place.file, place.label)
  if (!/^postgres(ql)?:\/\//i.test(place.url))
    throw new Error('INLAY_STORE_URL must be a PostgreSQL URL, such as postgresql://user@host/inlay.')
  const { openPostgresql } = await import('./postgresql')
  return openPostgresql(place.url).catch((cause: unknown) => {
    throw new Error(`INLAY_STORE_URL: ${cause instanceof Error ? cause.message : String(cause)}`, { cause })
  })
}

async function sharedSecrets(db: StoreDb): Promise<Store['secrets']> {
  const rows = await db.selectFrom('secret').selectAll().execute()
  const [signIn, keys] = ['signIn', 'keys'].map((wanted) => rows.find(({ name }) => name === wanted)?.value)
  if (signIn && keys) return { signIn, keys: Buffer.from(keys, 'hex') }
  // Of two servers that start at once, the first one's are kept.
  await db
    .insertInto('secret')
    .values(newSecrets())
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  return sharedSecrets(db)
}

/** Opens a store, and makes or migrates it if need be. */
export async function openStore(place: StorePlace, scope = ''): Promise<Store> {
  const backend = await openBackend(place)
  const { db, label } = backend
  try {
    await migrate(backend)
    return { db, scope, label, secrets: await sharedSecrets(db), close: () => db.destroy() }
  } catch (error) {
    await db.destroy()
    throw error
  }
}
