import type { Site } from '@/lib/features/accounts/sign-in/site'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'

const loopback = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i
const numeric = /^(\d{1,3}(\.\d{1,3}){3}|\[[\da-f:.]+\])(:\d+)?$/i
const wellFormed = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i

const behindProxy = 'Behind a proxy, start it with --public-url.'
const mountedBehindProxy = 'Behind a proxy, set INLAY_PUBLIC_URL.'

const firstOf = (headers: Headers, name: string): string | undefined =>
  headers.get(name)?.split(',', 1)[0]?.trim()

/** A mounted Inlay takes the forwarding headers as its host does. No other web page can make a browser send them. */
function hostOf({ mounted, publicUrl }: Site, { headers, url }: Request): string {
  const forwarded = mounted && !publicUrl ? firstOf(headers, 'x-forwarded-host') : undefined
  return (forwarded ?? headers.get('host') ?? new URL(url).host).toLowerCase()
}

export function originOf(site: Site, request: Request): string {
  if (site.publicUrl) return site.publicUrl
  const host = hostOf(site, request)
  if (!site.mounted) return `http://${host}`
  const scheme = firstOf(request.headers, 'x-forwarded-proto') ?? new URL(request.url).protocol
  const origin = `${scheme.startsWith('https') ? 'https' : 'http'}://${host}`
  return URL.parse(origin)?.origin ?? origin
}

function hostFault({ exposed, mounted, publicUrl }: Site, host: string): string | undefined {
  if (!wellFormed.test(host) || !URL.canParse(`http://${host}`))
    return 'The request has no valid Host header.'
  // Which names a mounted Inlay answers to is its host's affair.
  if (mounted || loopback.test(host)) return undefined
  if (!exposed) return `Inlay answers only to localhost and 127.0.0.1. ${behindProxy}`
  // With sign-in on, a page that rebinds its name to this server still has no cookie for it.
  if (!publicUrl || numeric.test(host)) return undefined
  const { hostname } = new URL(`http://${host}`)
  return hostname === new URL(publicUrl).hostname
    ? undefined
    : `Inlay answers only at ${publicUrl}. A proxy must pass the Host header on.`
}

/** Keeps other web pages out: by DNS rebinding they would send their own `Host`, otherwise their `Origin`. */
export function guardRequest(site: Site, request: Request): Refusal | null {
  const { headers } = request
  const origin = headers.get('origin')
  const fault = hostFault(site, hostOf(site, request))
  if (fault) return refusal(403, 'host', fault)
  const embedded =
    headers.get('sec-fetch-site') === 'cross-site' && headers.get('sec-fetch-dest') !== 'document'
  if (embedded || (origin !== null && origin.toLowerCase() !== originOf(site, request))) {
    const advice = site.mounted ? mountedBehindProxy : behindProxy
    const hint = site.publicUrl ? `Its address is ${site.publicUrl}.` : advice
    return refusal(403, 'origin', `Inlay does not answer requests made by other web pages. ${hint}`)
  }
  return null
}
