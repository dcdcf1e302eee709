import type { IncomingMessage, ServerResponse } from 'node:http'
import { packageFolder } from '../folders'
import type { Address } from './listen'

export type Handler = (request: IncomingMessage, response: ServerResponse) => Promise<void>

/** Loads the production build of the Next app. */
export async function loadWebApp({ host, port }: Address): Promise<Handler> {
  // Set only now: the user's own config files have run, and may have chosen a database by NODE_ENV.
  Object.assign(process.env, { NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' })
  const { default: next } = await import('next')
  const app = next({ dir: packageFolder, dev: false, quiet: false, hostname: host, port })
  await app.prepare()
  return app.getRequestHandler()
}
