import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'

export const password = 'correct horse battery'

export type Client = ReturnType<typeof clientOf>

/** Calls a test's own server with fixed headers, and follows no redirect. `fetch` would not let Host be set. */
export function clientOf(baseUrl: string, headers: Record<string, string> = {}) {
  /** A string is sent as it is, and anything else as JSON. */
  async function call(method: string, address: string, body?: unknown) {
    const { port, pathname } = new URL(baseUrl)
    // A host may redirect `/admin/` to `/admin`.
    const path = pathname === '/' ? address : pathname + address.replace(/^\/$/, '')
    const sent = request({ host: '127.0.0.1', port, path, method, headers, servername: '' })
    sent.end(typeof body === 'string' ? body : JSON.stringify(body))
    const [reply] = await once(sent, 'response')
    const raw = await text(reply)
    const isJson = raw && reply.headers['content-type']?.startsWith('application/json')
    return { status: reply.statusCode, headers: reply.headers, raw, body: isJson ? JSON.parse(raw) : raw }
  }
  const withHeaders = (more: Record<string, string>) => clientOf(baseUrl, { ...headers, ...more })
  const attempt = (email: string, guess = password) =>
    call('POST', '/api/session', { email, password: guess })

  return {
    headers,
    call,
    attempt,
    withHeaders,
    statusOf: async (path: string) => (await call('GET', path)).status,
    withToken: (secret: string) => withHeaders({ authorization: `Bearer ${secret}` }),
    async signIn(email: string, guess?: string) {
      const reply = await attempt(email, guess)
      if (reply.status !== 200) throw new Error(`${email} could not sign in: ${reply.raw}`)
      return withHeaders({ cookie: reply.headers['set-cookie'][0].split(';')[0] })
    },
  }
}
