import { execFileSync } from 'node:child_process'
import path from 'node:path'
import type { Shop } from './database'
import { keptFolder, root, scratchFolder, source } from './folders'
import { startServer, type Server } from './server'

export const account = { email: 'bench@example.com', password: 'only for the benchmark' }

const bin = path.join(root, 'bin/inlay.js')

export interface Inlay extends Server {
  cookie: string
  /** Throws unless the reply is a success. Text is sent as it is, and anything else as JSON. */
  send(method: string, address: string, body?: unknown): Promise<Response>
  json<Reply>(method: string, address: string, body?: unknown): Promise<Reply>
}

/** The command as it is, with its own files in `cwd`. */
export const startCommand = (args: string[], cwd: string, env?: Record<string, string>): Promise<Server> =>
  startServer({
    command: process.execPath,
    args: (port) => [bin, ...args, '--port', String(port)],
    cwd,
    env,
    ready: '/api/health',
  })

/** Serves a shop as a team would: with sign-in and history on. */
export async function startInlay(shop: Shop): Promise<Inlay> {
  const cwd = scratchFolder()
  execFileSync(process.execPath, [bin, 'user', 'add', account.email, '--role', 'admin'], {
    cwd,
    input: account.password,
  })
  const args = [shop.url, '--schema', source('shop.prisma'), '--config', source('inlay.config.ts')]
  const server = await startCommand(args, cwd, { INLAY_CACHE_DIR: keptFolder('clients') })
  let cookie = ''
  const send: Inlay['send'] = async (method, address, body) => {
    const response = await fetch(server.url + address, {
      method,
      headers: { cookie },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    })
    if (response.ok) return response
    throw new Error(`${method} ${address}: ${response.status} ${(await response.text()).slice(0, 500)}`)
  }
  const session = await send('POST', '/api/session', account)
  cookie = session.headers.getSetCookie()[0]?.split(';')[0] ?? ''
  return { ...server, cookie, send, json: async (...call) => (await send(...call)).json() }
}

export async function withInlay<T>(shop: Shop, work: (inlay: Inlay) => Promise<T>): Promise<T> {
  const inlay = await startInlay(shop)
  return work(inlay).finally(() => inlay.stop())
}
