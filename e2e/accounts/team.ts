import { randomUUID } from 'node:crypto'
import path from 'node:path'
import { serveFixture } from '@/e2e/support'
import { addAccount } from '@/lib/features/accounts/manage'
import { openStore } from '@/lib/storage/store/open'
import type { Store } from '@/lib/storage/store/types'
import { clientOf, password } from './client'

export const storeIn = (folder: string) => openStore({ file: path.join(folder, '.inlay/store.sqlite') })

export const newEmail = () => `${randomUUID().slice(0, 8)}@example.com`

/** Adds an account as the command would, but without starting a process. */
export const accountIn = (store: Store, role: string, email = newEmail(), name?: string) =>
  addAccount({ store, config: {}, keepsAnAdmin: false }, { email, name, role, password })

export type Team = Awaited<ReturnType<typeof serveTeam>>

/** A server that has no accounts yet, with a second connection to its store. */
export async function serveTeam(options: Parameters<typeof serveFixture>[0] = {}) {
  return teamOf(await serveFixture({ fixture: 'accounts', ...options }))
}

export async function teamOf<App extends { folder: string; baseUrl: string; close(): unknown }>(app: App) {
  const store = await storeIn(app.folder)
  const anyone = clientOf(app.baseUrl)
  return {
    ...app,
    store,
    anyone,
    add: (role: string, email?: string, name?: string) => accountIn(store, role, email, name),
    /** A new account, signed in. */
    async member(role: string) {
      const account = await accountIn(store, role)
      return { ...account, ...(await anyone.signIn(account.email)) }
    },
    close: () => store.close().then(app.close),
  }
}
