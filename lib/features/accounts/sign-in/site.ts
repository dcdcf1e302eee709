import type { IncomingMessage } from 'node:http'

/** How a server is reached. */
export interface Site {
  /** Others can reach it: it listens beyond loopback, or has a public URL. */
  exposed: boolean
  /** The origin that browsers use, where a proxy stands between. */
  publicUrl?: string
  /** How many proxies add to `X-Forwarded-For`. */
  proxies: number
}

/** Only the entries that the site's own proxies added count: a client can write any before them. */
export function clientAddress({ proxies }: Site, { headers, socket }: IncomingMessage): string {
  const forwarded = proxies > 0 ? String(headers['x-forwarded-for'] ?? '').split(',') : []
  const address = forwarded.at(-proxies)?.trim() || socket.remoteAddress || ''
  // Some proxies add the port, which changes with every connection.
  return address.replace(/^([\d.]+|\[.*\]):\d+$/, '$1')
}
