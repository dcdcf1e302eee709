import { kyselyAdapter } from '@better-auth/kysely-adapter'
import type { BetterAuthOptions } from 'better-auth'
import { signInPage } from '@/lib/model/wire/accounts'
import type { Inlay } from '@/lib/records/access/inlay'
import { cookiePrefix, isSecure } from './session-cookie'

const week = 7 * 24

/** What every use of better-auth shares. None of its endpoints is served: Inlay's own routes call them. */
export function libraryOptions(
  { store, config }: Pick<Inlay, 'store' | 'config'>,
  home: string,
): BetterAuthOptions {
  const { origin, pathname } = new URL(home)
  return {
    baseURL: origin,
    secret: store.secrets.signIn,
    // This keeps to text and integers, and to SQL that PostgreSQL reads too.
    database: kyselyAdapter(store.db, { type: 'sqlite', transaction: true }),
    user: { modelName: 'account' },
    account: { modelName: 'credential' },
    session: { expiresIn: Math.ceil((config.signIn?.hours ?? week) * 3600) },
    // Its limiter believes forwarding headers, and knows nothing of accounts.
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    logger: { level: 'error' },
    onAPIError: { errorURL: pathname.replace(/\/$/, '') + signInPage },
    advanced: {
      cookiePrefix: cookiePrefix(store),
      // The app beside Inlay has no need to see them.
      defaultCookieAttributes: { path: pathname },
      useSecureCookies: isSecure(origin),
      ipAddress: { disableIpTracking: true },
      database: { validateSchema: false },
    },
  }
}
