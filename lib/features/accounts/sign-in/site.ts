/** How a server is reached. */
export interface Site {
  /** Others can reach it: it listens beyond loopback, has a public URL, or is mounted. */
  exposed: boolean
  /** It runs inside another app's server, and so never has a local user. */
  mounted?: boolean
  /** What every address starts with: empty, or like `/admin`. */
  basePath: string
  /** The origin that browsers use, where a proxy stands between. */
  publicUrl?: string
  /** How many proxies add to `X-Forwarded-For`. */
  proxies: number
}

/** Only the entries that the site's own proxies added count: a client can write any before them. */
export function clientAddress({ proxies }: Site, headers: Headers, peer: string): string {
  const forwarded = proxies > 0 ? (headers.get('x-forwarded-for') ?? '').split(',') : []
  const address = forwarded.at(-proxies)?.trim() || peer
  // Some proxies add the port, which changes with every connection.
  return address.replace(/^([\d.]+|\[.*\]):\d+$/, '$1')
}
