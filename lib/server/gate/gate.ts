import { clientAddress, type Site } from '@/lib/features/accounts/sign-in/site'
import { signedOut, standingChanged, standingOf, type Visit } from '@/lib/features/accounts/sign-in/visit'
import { standingHeader } from '@/lib/model/wire/accounts'
import { pathBelow } from '@/lib/model/wire/path-below'
import { refusal } from '@/lib/model/wire/refusal'
import type { Inlay } from '@/lib/records/access/inlay'
import { accountEntrance, type Entrance } from './entrance'
import { guardRequest, originOf } from './guard'
import { hostEntrance } from './host-entrance'
import { redirectReply, refusalReply, type Reply } from './replies'
import { securityFor, type Security } from './security-headers'

/** `address` is the path and query that were judged, without the base path. Serve that one and no other. */
export type Admitted = { outcome: 'admit'; visit: Visit; address: string }
type Decision = Admitted | { outcome: 'redirect' | 'refuse'; reply: Reply }
export type Verdict = Decision & { security: Security }

/** Never throws, and reads no body. `peer` is the address of the other end of the connection, if it is known. */
export type Gate = (request: Request, peer?: string) => Promise<Verdict>

const health = '/api/health'
const commandAsset = /^\/_next\/static(\/[\w~-][\w.~-]*)+$/
const mountedAsset = /^\/-\/assets(\/[\w~-][\w.~-]*)+$/
const isAsset = ({ mounted }: Site, path: string): boolean =>
  path === '/icon.svg' || path === '/api/logo' || (mounted ? mountedAsset : commandAsset).test(path)

async function decide(site: Site, entrance: Entrance, request: Request, peer: string): Promise<Decision> {
  const { pathname, search } = new URL(request.url)
  const path = pathBelow(site.basePath, pathname)
  if (!path) throw refusal(404, 'not_found', `Inlay is at ${site.basePath}.`)
  const method = request.method === 'HEAD' ? 'GET' : request.method
  const visit: Visit = {
    origin: originOf(site, request),
    basePath: site.basePath,
    address: clientAddress(site, request.headers, peer),
  }
  const admitted: Admitted = { outcome: 'admit', visit, address: path + search }
  // A load balancer's probe names whichever host it likes.
  if (path === health && site.exposed) return admitted
  const fault = guardRequest(site, request)
  if (fault) throw fault
  if (path === health || (method === 'GET' && isAsset(site, path))) return admitted

  visit.identity = await entrance.identify(request, visit.origin)
  if (visit.identity) {
    const expected = request.headers.get(standingHeader)
    // Anyone may sign in or out, whoever opened the page.
    if (expected && path !== '/api/session' && expected !== standingOf(visit.identity))
      throw standingChanged()
    const onward = entrance.onward(path, search)
    return onward ? { outcome: 'redirect', reply: redirectReply(onward) } : admitted
  }
  if (entrance.isOpen(`${method} ${path}`)) return admitted
  const isForRouter = request.headers.has('rsc') || request.headers.has('inlay-screen')
  // A router would draw the sign-in page inside the open one. Refused, it loads the address afresh.
  if (method !== 'GET' || path.startsWith('/api/') || isForRouter) throw signedOut()
  const reply = entrance.toSignIn({ path, search, origin: visit.origin }, request)
  return { outcome: reply.headers.location ? 'redirect' : 'refuse', reply }
}

/**
 * Stands before every route and page, so that a new one is closed until it is listed as open.
 * `signInIsOn` rules out the local user even while there is no account.
 */
export function gate(
  inlay: Pick<Inlay, 'store' | 'config' | 'limits'>,
  site: Site,
  signInIsOn = false,
): Gate {
  const callback = inlay.config.signIn?.user
  const entrance = callback
    ? hostEntrance(inlay, site, callback)
    : accountEntrance(inlay.store, site, signInIsOn)
  return async (request, peer = '') => {
    const decision = await decide(site, entrance, request, peer).catch((error: unknown): Decision => {
      const path = pathBelow(site.basePath, new URL(request.url).pathname) ?? '/'
      return { outcome: 'refuse', reply: refusalReply(error, path, request.headers.get('accept')) }
    })
    return { ...decision, security: securityFor(site) }
  }
}
