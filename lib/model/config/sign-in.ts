import { z } from 'zod'
import type { User } from '@/lib/model/wire/accounts'
import { byShape, func, needing, oneOf, refused, settings, text } from './rules'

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

/** Someone whom the host's own login knows. */
export interface HostUser {
  /** Theirs for good: history and saved views go by it. */
  id: string | number | bigint
  email?: string | null
  name?: string | null
  /** `admin`, `editor`, `viewer` or one of the config's `roles`. With any other they are not let in. */
  role: string | null | undefined
  /** For rules, defaults and listeners. One that is `null` counts as missing. */
  claims?: { [Name in keyof User['claims']]: User['claims'][Name] | null | undefined }
}

type HostAnswer = HostUser | null | undefined | false

export interface SignInConfig {
  /**
   * The host's own login, in place of Inlay's accounts. It is asked at every request, and gives `null` for
   * someone who is signed out, or `false` for someone who is signed in but may not use the panel.
   */
  user?: (request: Request) => HostAnswer | Promise<HostAnswer>
  /** Where a page sends someone who is signed out. `{next}` stands for the address to come back to. */
  url?: string
  /** The host's page for signing out. Without it, the sidebar offers no way out. */
  signOutUrl?: string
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

const pageAddress = text((address) =>
  /^(\/(?![/\\])|https?:\/\/)/.test(address) && URL.canParse(address, 'http://localhost')
    ? undefined
    : 'expected a path such as "/login", or an http: or https: URL.',
)

const hostsAffair = refused(
  'with "user", the host signs people in, so this has no effect. Remove one of the two.',
)
const hostRule = settings({
  user: func,
  url: pageAddress,
  signOutUrl: pageAddress,
  hours: hostsAffair,
  oidc: hostsAffair,
})
const needsUser = refused('this belongs with "user", which is missing.')

export function signInRule(roles: string[]): z.ZodType {
  const oidc = settings({
    issuer: text(issuerFault),
    clientId: z.string().min(1),
    clientSecret: z.string(),
    label: z.string(),
    signUp: needing(settings({ role: oneOf('role', roles), domains }), 'role', 'domains'),
  })
  // A browser keeps no cookie for more than 400 days.
  const hours = z.number().positive().max(9600)
  const ownRule = settings({
    user: func,
    url: needsUser,
    signOutUrl: needsUser,
    hours,
    oidc: needing(oidc, 'issuer', 'clientId'),
  })
  // A `user` that is there but undefined, as after a wrong import, must not leave the panel to the local admin.
  return byShape((given) => ('user' in Object(given) ? needing(hostRule, 'user') : ownRule))
}

export const providerName = (signIn: SignInConfig | undefined): string | undefined =>
  signIn?.oidc && (signIn.oidc.label ?? 'single sign-on')
