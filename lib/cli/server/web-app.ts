import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { packageFolder } from '../folders'
import { replyUnder } from './base-path'
import type { Address } from './listen'

declare global {
  /** Read by `next.config.js`, and by the build's manifests. */
  var inlayAssetPrefix: string | undefined
}

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>

/** Loads the production build of the Next app. */
export async function loadWebApp({ host, port }: Address, basePath: string): Promise<Handler> {
  // Set only now: the user's own config files have run, and may have chosen a database by NODE_ENV.
  Object.assign(process.env, { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' })
  globalThis.inlayAssetPrefix = basePath
  const { default: next } = await import('next')
  // Next takes over a server's `Upgrade` requests, and leaves h2c unanswered. This server never listens, and Node
  // answers them on the real one as plain HTTP.
  const app = next({ dir: packageFolder, dev: false, hostname: host, port, httpServer: createServer() })
  // Next reports how long its own config took to load, and has no setting against that.
  const { log } = console
  console.log = () => undefined
  await app.prepare().finally(() => (console.log = log))
  const handle = app.getRequestHandler()
  return (request, response) => {
    replyUnder(basePath, request, response)
    return handle(request, response)
  }
}
