import { readdirSync } from 'node:fs'
import path from 'node:path'
import { encodeVisit, visitHeader } from '@/lib/features/accounts/sign-in/visit'
import type { User } from '@/lib/model/config/types'
import { localUser, type Inlay } from '@/lib/server/inlay'
import { setRunning } from '@/lib/server/running'
import { root } from './folders'

const origin = 'http://localhost'

/** Finds the route file for an address, as Next does. */
function routeFor(pathname: string) {
  const params: Record<string, string> = {}
  let folder = path.join(root, 'app')
  for (const segment of pathname.split('/').slice(1)) {
    const names = readdirSync(folder)
    const name = names.includes(segment) ? segment : names.find((other) => /^\[\w+\]$/.test(other))
    if (!name) throw new Error(`No route answers ${pathname}.`)
    if (name !== segment) params[name.slice(1, -1)] = decodeURIComponent(segment)
    folder = path.join(folder, name)
  }
  return { file: path.join(folder, 'route.ts'), params }
}

/** The API's own handlers, with no server and no build. It is called like a server's `api`. */
export function inProcessApi(inlay: Inlay, user: User = localUser) {
  return async (method: string, route: string, body?: unknown, headers: Record<string, string> = {}) => {
    const url = new URL(route, origin)
    const { file, params } = routeFor(url.pathname)
    const handler = (await import(file))[method]
    const visit = encodeVisit({ identity: { by: 'token', user }, origin, address: '127.0.0.1' })
    const request = new Request(url, {
      method,
      headers: { 'content-type': 'application/json', ...headers, [visitHeader]: visit },
      body: body === undefined || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    })
    setRunning(inlay)
    const response: Response = await handler(request, { params: Promise.resolve(params) })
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
