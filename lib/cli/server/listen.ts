import { once } from 'node:events'
import type { Server } from 'node:http'
import { codeOf, messageOf } from '../failure'

export interface Address {
  host: string
  port: number
}

/** Gives the address to open in a browser. */
export async function listen(server: Server, { host, port }: Address): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening')
  } catch (cause) {
    const message =
      codeOf(cause) === 'EADDRINUSE'
        ? `Port ${port} is already in use. Choose another with --port, or any free one with --port 0.`
        : `Inlay cannot listen on port ${port} of ${host}: ${messageOf(cause)}`
    throw new Error(message, { cause })
  }
  const bound = server.address()
  const name = host.includes(':') ? `[${host}]` : host
  return `http://${name}:${typeof bound === 'object' && bound ? bound.port : port}`
}
