import type { IncomingHttpHeaders } from 'node:http'
import type { Site } from '@/lib/features/accounts/sign-in/site'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'

const loopback = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i
const numeric = /^(\d{1,3}(\.\d{1,3}){3}|\[[\da-f:.]+\])(:\d+)?$/i
const wellFormed = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i

const behindProxy = 'Behind a proxy, start it with --public-url.'

export const originOf = ({ publicUrl }: Site, { host = '' }: IncomingHttpHeaders): string =>
  publicUrl ?? `http://${host.toLowerCase()}`

function hostFault({ exposed, publicUrl }: Site, host: string): string | undefined {
  if (!wellFormed.test(host) || !URL.canParse(`http://${host}`))
    return 'The request has no valid Host header.'
  if (loopback.test(host)) return undefined
  if (!exposed) return `Inlay answers only to localhost and 127.0.0.1. ${behindProxy}`
  // With sign-in on, a page that rebinds its name to this server still has no cookie for it.
  if (!publicUrl || numeric.test(host)) return undefined
  const { hostname } = new URL(`http://${host}`)
  return hostname === new URL(publicUrl).hostname
    ? undefined
    : `Inlay answers only at ${publicUrl}. A proxy must pass the Host header on.`
}

/** Keeps other web pages out: by DNS rebinding they would send their own `Host`, otherwise their `Origin`. */
export function guardRequest(site: Site, headers: IncomingHttpHeaders): Refusal | null {
  const { host = '', origin } = headers
  const fault = hostFault(site, host)
  if (fault) return refusal(403, 'host', fault)
  const embedded = headers['sec-fetch-site'] === 'cross-site' && headers['sec-fetch-dest'] !== 'document'
  if (embedded || (origin !== undefined && origin.toLowerCase() !== originOf(site, headers))) {
    const hint = site.publicUrl ? `Its address is ${site.publicUrl}.` : behindProxy
    return refusal(403, 'origin', `Inlay does not answer requests made by other web pages. ${hint}`)
  }
  return null
}
