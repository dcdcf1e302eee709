import type { IncomingHttpHeaders } from 'node:http'
import type { Inlay } from '@/lib/inlay'
import { refusal, type Refusal } from '@/lib/wire/refusal'

const loopback = /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i

/** Keeps other web pages out: by DNS rebinding they would send their own `Host`, otherwise their `Origin`. */
export function guardRequest(_inlay: Inlay, headers: IncomingHttpHeaders): Refusal | null {
  const { host = '', origin } = headers
  if (!loopback.test(host)) {
    return refusal(403, 'host', 'Inlay runs as a local tool, and answers only to localhost and 127.0.0.1.')
  }
  const embedded = headers['sec-fetch-site'] === 'cross-site' && headers['sec-fetch-dest'] !== 'document'
  if (embedded || (origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`)) {
    return refusal(403, 'origin', 'Inlay does not answer requests made by other web pages.')
  }
  return null
}
