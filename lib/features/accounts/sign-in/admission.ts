import type { OidcConfig } from '@/lib/model/config/sign-in'

const googleIssuers = ['https://accounts.google.com', 'accounts.google.com']
const googleDomains = ['gmail.com', 'googlemail.com']

/**
 * The domains that must all be allowed for someone to sign up; none if the provider cannot vouch for the address.
 * Anyone may open a personal Google account under an address that they could once read, and keep it for good.
 * Only `hd` says that the domain's owner manages the account.
 */
function vouchedDomains(email: string, { iss, hd }: Record<string, unknown>): string[] {
  const domain = email.slice(email.lastIndexOf('@') + 1).toLowerCase()
  if (!googleIssuers.includes(String(iss)) || googleDomains.includes(domain)) return [domain]
  return typeof hd === 'string' && hd ? [domain, hd.toLowerCase()] : []
}

/** Why a verified address may not have a new account, or be tied to the one that has it, as the sign-in page's code. */
export function obstacleToFirstSignIn(
  { signUp }: OidcConfig,
  { email, claims, isNew }: { email: string; claims: Record<string, unknown>; isNew: boolean },
): 'no_account' | 'unmanaged' | undefined {
  if (isNew && signUp?.domains === 'any') return undefined
  const domains = vouchedDomains(email, claims)
  if (domains.length === 0) return 'unmanaged'
  if (!isNew) return undefined
  const allowed = [signUp?.domains ?? []].flat().map((domain) => domain.toLowerCase())
  return domains.every((domain) => allowed.includes(domain)) ? undefined : 'no_account'
}
