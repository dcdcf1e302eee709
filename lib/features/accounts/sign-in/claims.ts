import { z } from 'zod'
import { logError } from '@/lib/storage/log'

const timeout = 10_000

/** Some providers write a Boolean as text or as a number. */
const flag = z.unknown().transform((given) => /^(true|1)$/i.test(String(given)))

const claimsRule = z.looseObject({
  sub: z.string().min(1),
  email: z.string().nullish(),
  name: z.string().nullish().catch(undefined),
  email_verified: flag.nullish(),
  /** Entra ID's word that the owner of the address's domain is verified. */
  xms_edov: flag.nullish(),
})

type Claims = z.output<typeof claimsRule>

export type Profile = Record<string, unknown> & {
  id: string
  sub: string
  email: string
  name: string
  emailVerified: boolean
}

/** Nothing, if the claims do not say. */
function isVerified({ email_verified: standard, xms_edov: entra }: Claims): boolean | undefined {
  const said = [standard, entra].filter((word) => typeof word === 'boolean')
  return said.length > 0 ? said.every(Boolean) : undefined
}

async function fetchJson(url: string, headers?: HeadersInit): Promise<unknown> {
  const response = await fetch(url, { headers, signal: AbortSignal.timeout(timeout) })
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`)
  return response.json()
}

async function userInfo(discoveryUrl: string, accessToken: string): Promise<Claims | undefined> {
  const discovery = z
    .object({ userinfo_endpoint: z.string().optional() })
    .parse(await fetchJson(discoveryUrl))
  const url = discovery.userinfo_endpoint
  return url ? claimsRule.parse(await fetchJson(url, { authorization: `Bearer ${accessToken}` })) : undefined
}

async function readProfile(discoveryUrl: string, idToken?: string, accessToken?: string): Promise<Profile> {
  const payload = idToken && Buffer.from(idToken.split('.')[1] ?? '', 'base64url').toString()
  const signed = payload ? claimsRule.parse(JSON.parse(payload)) : undefined
  const isEnough = signed?.email && isVerified(signed) !== undefined
  const asked = isEnough || !accessToken ? undefined : await userInfo(discoveryUrl, accessToken)
  if (signed && asked && signed.sub !== asked.sub) throw new Error('/userinfo describes another subject.')
  const [sub, email] = [signed?.sub ?? asked?.sub, signed?.email || asked?.email]
  if (!sub || !email) throw new Error('The provider sent no email address.')
  // Each vouches only for the address that it gives itself.
  const word = [signed, asked]
    .map((claims) => (claims?.email?.toLowerCase() === email.toLowerCase() ? isVerified(claims) : undefined))
    .find((said) => said !== undefined)
  const name = signed?.name || asked?.name || email.replace(/@.*/, '')
  return { ...asked, ...signed, id: sub, sub, email, name, emailVerified: word ?? false }
}

/**
 * Who has signed in, by an ID token that has already been verified. What it leaves out is asked of `/userinfo`,
 * which is the only place where Okta says whether an address is verified.
 */
export function profileOf(
  discoveryUrl: string,
  { idToken, accessToken }: { idToken?: string; accessToken?: string },
): Promise<Profile | null> {
  return readProfile(discoveryUrl, idToken, accessToken).catch((error: unknown) => {
    logError(error, 'The OpenID provider did not say who signed in')
    return null
  })
}
