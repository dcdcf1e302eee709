import { createEmptyDatabase, serve, serveFixture } from '@/e2e/support'
import { openStore } from '@/lib/storage/store/open'
import { clientOf, type Client } from './client'
import { accountIn } from './team'

export type TwoServers = Awaited<ReturnType<typeof serveTwo>>

/** Two servers in folders of their own, on one PostgreSQL database and one PostgreSQL store. */
export async function serveTwo() {
  const storeDatabase = await createEmptyDatabase('postgresql')
  const env = { INLAY_STORE_URL: storeDatabase.url }
  const first = await serveFixture({ fixture: 'accounts', provider: 'postgresql', env })
  const second = await serve([first.url, '--schema', first.schemaPath], { env })
  const store = await openStore({ url: storeDatabase.url })
  const anyone = [first, second].map(({ baseUrl }) => clientOf(baseUrl))
  return {
    sql: first.sql,
    store,
    storeDatabase,
    anyone,
    /** A new account that signs in on the first server. `on` has its client for each of the two. */
    async member(role: string) {
      const account = await accountIn(store, role)
      const { headers } = await anyone[0].signIn(account.email)
      return { ...account, on: anyone.map((client): Client => client.withHeaders(headers)) }
    },
    async close() {
      await second.close()
      await Promise.all([first.close(), store.close()])
      await storeDatabase.drop()
    },
  }
}
