import { z } from 'zod'
import { needing, oneOf, settings, text } from './rules'

export interface OidcConfig {
  /** Where `/.well-known/openid-configuration` is found. */
  issuer: string
  clientId: string
  /** Left out for a public client. */
  clientSecret?: string
  /** The provider's name, for the button. */
  label?: string
  /** Gives an account to whoever signs in with a verified address in one of these domains. */
  signUp?: { role: string; domains: string[] | 'any' }
}

export interface SignInConfig {
  /** How long a sign-in lasts. A week unless given. */
  hours?: number
  oidc?: OidcConfig
}

function issuerFault(issuer: string): string | undefined {
  const url = URL.parse(issuer)
  const local = url?.protocol === 'http:' && /^(localhost|127\.0\.0\.1|\[::1\])$/.test(url.hostname)
  return url?.protocol === 'https:' || local ? undefined : 'expected an https: URL.'
}

const domains = z.union([z.literal('any'), z.array(z.string().regex(z.regexes.domain)).min(1)], {
  error: 'expected a list of domains such as ["example.com"], or "any".',
})

export function signInRule(roles: string[]): z.ZodType {
  const oidc = settings({
    issuer: text(issuerFault),
    clientId: z.string().min(1),
    clientSecret: z.string(),
    label: z.string(),
    signUp: needing(settings({ role: oneOf('role', roles), domains }), 'role', 'domains'),
  })
  // A browser keeps no cookie for more than 400 days.
  return settings({ hours: z.number().positive().max(9600), oidc: needing(oidc, 'issuer', 'clientId') })
}

export const providerName = (signIn: SignInConfig | undefined): string | undefined =>
  signIn?.oidc && (signIn.oidc.label ?? 'single sign-on')
