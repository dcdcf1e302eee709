import { hostUser } from '@/lib/features/accounts/sign-in/by-host'
import type { Site } from '@/lib/features/accounts/sign-in/site'
import type { SignInConfig } from '@/lib/model/config/sign-in'
import { returnPath, signInPage } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import type { Inlay } from '@/lib/records/access/inlay'
import { log } from '@/lib/storage/log'
import { onwardFromSignIn, type Entrance } from './entrance'
import { redirectReply, refusalReply, type Reply } from './replies'

/** A login that takes someone for signed in sends them straight back. This counts such round trips. */
const tripCookie = 'inlay-trips'
const mostTrips = 4
const tripSeconds = 10

function withTrips(reply: Reply, { basePath }: Site, trips: number): Reply {
  const attributes = `Max-Age=${trips > 0 ? tripSeconds : 0}; Path=${basePath || '/'}; HttpOnly; SameSite=Lax`
  return { ...reply, headers: { ...reply.headers, 'set-cookie': `${tripCookie}=${trips}; ${attributes}` } }
}

const tripsOf = ({ headers }: Request): number =>
  Number(new RegExp(`(?:^|; *)${tripCookie}=(\\d)`).exec(headers.get('cookie') ?? '')?.[1] ?? 0)

function loginAddress(url: string, origin: string, back: string): string {
  const isElsewhere = new URL(url, origin).origin !== new URL(origin).origin
  const filled = url.replaceAll('{next}', encodeURIComponent(isElsewhere ? origin + back : back))
  const { href, pathname, search, hash } = new URL(filled, origin)
  return isElsewhere ? href : pathname + search + hash
}

/** The host's own login. Inlay's accounts, sessions and tokens count for nothing here. */
export function hostEntrance(
  { config, limits }: Pick<Inlay, 'config' | 'limits'>,
  site: Site,
  callback: NonNullable<SignInConfig['user']>,
): Entrance {
  const url = config.signIn?.url
  return {
    async identify(request, origin) {
      const user = await hostUser({ config, callback, seconds: limits.signInSeconds }, request, origin)
      return user && { by: 'host', user }
    },
    isOpen: () => false,
    onward: onwardFromSignIn(site),
    toSignIn({ path, search, origin }, request) {
      const stop = (message: string): Reply =>
        refusalReply(refusal(401, 'signedOut', message), path, request.headers.get('accept'))
      if (!url) return stop('You are not signed in. Sign in to the app, then load this page again.')
      const login = new URL(url, origin)
      if (login.origin === new URL(origin).origin && login.pathname === site.basePath + path) {
        log('error', 'signIn.url leads back to Inlay. It must be a page of the app that signs people in')
        return stop('You are not signed in, and signIn.url in the config leads back to Inlay.')
      }
      if (tripsOf(request) >= mostTrips) {
        log('warn', 'The page at signIn.url keeps sending back someone for whom signIn.user gives null')
        const message = `You are not signed in with an account that has access to this panel. Sign in at ${login.origin}${login.pathname}.`
        return withTrips(stop(message), site, 0)
      }
      const wanted = path === signInPage ? new URLSearchParams(search).get('next') : path + search
      const location = loginAddress(url, origin, site.basePath + returnPath(wanted))
      return withTrips(redirectReply(location), site, tripsOf(request) + 1)
    },
  }
}
