import type { IncomingMessage, ServerResponse } from 'node:http'
import type { Identify } from '@/lib/features/accounts/sign-in/identify'
import { clientAddress, type Site } from '@/lib/features/accounts/sign-in/site'
import { encodeVisit, signedOut, visitHeader } from '@/lib/features/accounts/sign-in/visit'
import { returnPath, signInAddress, signInPage } from '@/lib/model/wire/accounts'
import { logError } from '@/lib/storage/log'
import { storeUnavailable } from '@/lib/storage/store/unavailable'
import { guardRequest, originOf } from './guard'
import { addSecurityHeaders } from './security-headers'

export type Gate = (request: IncomingMessage, response: ServerResponse) => Promise<boolean>

const health = '/api/health'
const isAsset = (path: string): boolean =>
  path === '/icon.svg' || /^\/_next\/static(\/[\w~-][\w.~-]*)+$/.test(path)

/** All that can be reached signed out, besides health and the app's own files. */
const forSigningIn = new Set([
  `GET ${signInPage}`,
  'POST /api/session',
  'DELETE /api/session',
  'GET /api/oidc',
  'GET /api/oidc/callback',
])

function redirect(response: ServerResponse, location: string): false {
  response.writeHead(303, { location, 'cache-control': 'no-store' }).end()
  return false
}

/**
 * Stands before the web app, so that a new route is closed until it is listed here. Says whether a request
 * may go on. If not, it has been redirected, or a `Refusal` is thrown.
 */
export function gate(site: Site, identify: Identify): Gate {
  return async (request, response) => {
    const { headers, url = '/' } = request
    const [path = ''] = url.split('?', 1)
    const method = request.method === 'HEAD' ? 'GET' : request.method
    headers[visitHeader] = ''
    addSecurityHeaders(site, request, response)
    // A load balancer's probe names whichever host it likes.
    if (path === health && site.exposed) return true
    const refusal = guardRequest(site, headers)
    if (refusal) throw refusal
    if (path === health || (method === 'GET' && isAsset(path))) return true

    const origin = originOf(site, headers)
    const identity = await identify(headers, origin).catch((error: unknown) => {
      logError(error, 'The store failed')
      throw storeUnavailable(error)
    })
    headers[visitHeader] = encodeVisit({ identity, origin, address: clientAddress(site, request) })
    if (identity) {
      if (path !== signInPage) return true
      return redirect(response, returnPath(new URLSearchParams(url.slice(path.length)).get('next')))
    }
    if (forSigningIn.has(`${method} ${path}`)) return true
    // Next's router would draw the sign-in page inside the open one. Refused, it loads the address afresh.
    if (method === 'GET' && !path.startsWith('/api/') && !headers.rsc)
      return redirect(response, signInAddress(url))
    response.setHeader('www-authenticate', 'Bearer')
    throw signedOut()
  }
}
