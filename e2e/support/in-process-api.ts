import { inVisit, type Visit } from '@/lib/features/accounts/sign-in/visit'
import type { User } from '@/lib/model/wire/accounts'
import { localUser } from '@/lib/records/access/context'
import type { Inlay } from '@/lib/records/access/inlay'
import { handleApi } from '@/lib/server/api/dispatch'
import { setRunning } from '@/lib/server/running'

const origin = 'http://localhost'

/** The API's own handlers, with no server and no build. It is called like a server's `api`. */
export function inProcessApi(inlay: Inlay, user: User = localUser) {
  return async (method: string, route: string, body?: unknown, headers: Record<string, string> = {}) => {
    const url = new URL(route, origin)
    const visit: Visit = {
      identity: { by: 'token', user: { claims: {}, ...user } },
      origin,
      basePath: '',
      address: '127.0.0.1',
    }
    const request = new Request(url, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    })
    setRunning(inlay)
    const response = await inVisit(visit, () => handleApi(request))
    const bytes = Buffer.from(await response.arrayBuffer())
    const text = new TextDecoder().decode(bytes)
    const isJson = text && response.headers.get('content-type')?.includes('/json')
    return {
      status: response.status,
      headers: response.headers,
      bytes,
      body: isJson ? JSON.parse(text) : text,
    }
  }
}
