import type { Site } from '@/lib/features/accounts/sign-in/site'

export interface SiteOptions {
  host: string
  publicUrl?: string
  proxies?: string
}

function parseOrigin(text: string): string {
  const url = URL.parse(text)
  if (url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/`) return url.origin
  throw new Error(
    `The public URL must be like https://admin.example.com, with no path, and "${text}" is not. Inlay needs a host name or a port of its own.`,
  )
}

/** Read after the project's `.env`, which may hold these too. */
export function siteOf(options: SiteOptions): Site {
  const { publicUrl = process.env.INLAY_PUBLIC_URL, proxies = process.env.INLAY_PROXIES || '0' } = options
  if (!/^\d$/.test(proxies)) throw new Error(`The number of proxies is from 0 to 9, and "${proxies}" is not.`)
  return {
    exposed: !!publicUrl || !/^(localhost|127(\.\d{1,3}){3}|::1)$/.test(options.host),
    basePath: '',
    publicUrl: publicUrl ? parseOrigin(publicUrl) : undefined,
    proxies: Number(proxies),
  }
}

export function needsAnAccount({ publicUrl }: Site): Error {
  const limit = publicUrl ? 'takes no public URL' : 'listens only on loopback: 127.0.0.1, localhost or ::1'
  return new Error(
    `With no accounts Inlay has no sign-in, so it ${limit}. Add one first: inlay user add EMAIL --role admin`,
  )
}
