import type { Site } from '@/lib/features/accounts/sign-in/site'
import { parseBasePath } from './base-path'

export interface SiteOptions {
  host: string
  basePath?: string
  publicUrl?: string
  proxies?: string
}

function parsePublicUrl(text: string): URL {
  const url = URL.parse(text)
  if (url && /^https?:$/.test(url.protocol) && url.href === url.origin + url.pathname) return url
  throw new Error(
    `The public URL must be like https://admin.example.com or https://example.com/admin, and "${text}" is not.`,
  )
}

/** A public URL with a path gives the base path too. */
function basePathOf(given: string | undefined, publicUrl: URL | undefined): string {
  const inUrl = parseBasePath(publicUrl?.pathname ?? '')
  if (!given) return inUrl
  const basePath = parseBasePath(given)
  if (!inUrl || inUrl === basePath) return basePath
  throw new Error(`The base path is "${given}", but the public URL ends in "${inUrl}". They must agree.`)
}

/** Read after the project's `.env`, which may hold these too. */
export function siteOf(options: SiteOptions): Site {
  const { publicUrl = process.env.INLAY_PUBLIC_URL, proxies = process.env.INLAY_PROXIES || '0' } = options
  if (!/^\d$/.test(proxies)) throw new Error(`The number of proxies is from 0 to 9, and "${proxies}" is not.`)
  const url = publicUrl ? parsePublicUrl(publicUrl) : undefined
  return {
    exposed: !!publicUrl || !/^(localhost|127(\.\d{1,3}){3}|::1)$/.test(options.host),
    basePath: basePathOf(options.basePath ?? process.env.INLAY_BASE_PATH, url),
    publicUrl: url?.origin,
    proxies: Number(proxies),
  }
}

export function needsAnAccount({ publicUrl }: Site): Error {
  const limit = publicUrl ? 'takes no public URL' : 'listens only on loopback: 127.0.0.1, localhost or ::1'
  return new Error(
    `With no accounts Inlay has no sign-in, so it ${limit}. Add one first: inlay user add EMAIL --role admin`,
  )
}
