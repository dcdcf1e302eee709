import { hasAccounts } from '@/lib/features/accounts/list'
import { identifier, type Identify } from '@/lib/features/accounts/sign-in/identify'
import type { Site } from '@/lib/features/accounts/sign-in/site'
import { returnPath, signInAddress, signInPage } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import { logError } from '@/lib/storage/log'
import type { Store } from '@/lib/storage/store/types'
import { storeUnavailable } from '@/lib/storage/store/unavailable'
import { redirectReply, type Reply } from './replies'

/** How people come in. It is given paths without the base path, and gives addresses for a `Location`. */
export interface Entrance {
  identify: Identify
  /** Whether a route, such as `POST /api/session`, can be reached signed out. */
  isOpen(route: string): boolean
  /** The answer to someone who asks for a page signed out. */
  toSignIn(page: { path: string; search: string; origin: string }, request: Request): Reply
  /** Where to send someone who is signed in, if the page is not for them. */
  onward(path: string, search: string): string | undefined
}

export const onwardFromSignIn =
  ({ basePath }: Site): Entrance['onward'] =>
  (path, search) =>
    path === signInPage ? basePath + returnPath(new URLSearchParams(search).get('next')) : undefined

const forSigningIn = new Set([
  `GET ${signInPage}`,
  'POST /api/session',
  'DELETE /api/session',
  'GET /api/oidc',
  'GET /api/oidc/callback',
])

function storeFailed(error: unknown): never {
  logError(error, 'The store failed')
  throw storeUnavailable(error)
}

const noWayIn =
  'Inlay is mounted with no way to sign in, so it serves nobody. Set signIn.user in inlay.config.ts, or add an account: inlay user add EMAIL --role admin'

/** Inlay's own accounts, or the local user while there is none. */
export function accountEntrance(store: Store, site: Site, signInIsOn: boolean): Entrance {
  const identify = identifier(store, signInIsOn || site.exposed || !!site.mounted)
  return {
    async identify(request, origin) {
      const identity = await identify(request, origin).catch(storeFailed)
      if (!identity && site.mounted && !(await hasAccounts(store).catch(storeFailed)))
        throw refusal(503, 'noSignIn', noWayIn)
      return identity
    },
    isOpen: (route) => forSigningIn.has(route),
    toSignIn: ({ path, search }) => redirectReply(site.basePath + signInAddress(path + search)),
    onward: onwardFromSignIn(site),
  }
}
