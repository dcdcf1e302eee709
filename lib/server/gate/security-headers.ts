import { randomUUID } from 'node:crypto'
import type { Site } from '@/lib/features/accounts/sign-in/site'

export const policyHeader = 'content-security-policy'

/** What protects the reply to one request. */
export interface Security {
  headers: Record<string, string>
  /** For a reply with no policy of its own: a route gives a stricter one to stored bytes. */
  policy: string
  /** What the policy asks of an inline script. */
  nonce: string
}

// React writes styles into attributes, which no nonce covers. They can load nothing from elsewhere.
const fixedPolicy = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ')

export function securityFor({ mounted, publicUrl }: Site): Security {
  const nonce = randomUUID()
  // It binds the whole origin, which a mounted Inlay does not own.
  const insistsOnTls = !mounted && publicUrl?.startsWith('https:')
  return {
    nonce,
    policy: `script-src 'self' 'nonce-${nonce}'; ${fixedPolicy}`,
    headers: {
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'referrer-policy': 'same-origin',
      'cross-origin-resource-policy': 'same-origin',
      ...(insistsOnTls && { 'strict-transport-security': 'max-age=31536000' }),
    },
  }
}
