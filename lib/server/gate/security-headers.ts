import { randomUUID } from 'node:crypto'
import type { IncomingMessage, ServerResponse } from 'node:http'
import onHeaders from 'on-headers'
import type { Site } from '@/lib/features/accounts/sign-in/site'

const policyHeader = 'content-security-policy'

// React writes styles into attributes, which no nonce covers. They can load nothing from elsewhere.
const fixedPolicy = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ')

export function addSecurityHeaders(site: Site, request: IncomingMessage, response: ServerResponse): void {
  const policy = `script-src 'self' 'nonce-${randomUUID()}'; ${fixedPolicy}`
  // Next takes the nonce for its scripts from the request.
  request.headers[policyHeader] = policy
  response.setHeader('x-content-type-options', 'nosniff')
  response.setHeader('x-frame-options', 'DENY')
  response.setHeader('referrer-policy', 'same-origin')
  response.setHeader('cross-origin-resource-policy', 'same-origin')
  if (site.publicUrl?.startsWith('https:'))
    response.setHeader('strict-transport-security', 'max-age=31536000')
  // Set any earlier, it would displace the stricter one that a route gives to stored bytes.
  onHeaders(response, () => response.hasHeader(policyHeader) || response.setHeader(policyHeader, policy))
}
