import { createHash } from 'node:crypto'
import type { BetterAuthOptions } from 'better-auth'
import { isAPIError } from 'better-auth/api'
import { betterAuth } from 'better-auth/minimal'
import { genericOAuth, type GenericOAuthConfig } from 'better-auth/plugins/generic-oauth'
import type { OidcConfig } from '@/lib/config/sign-in'
import type { Inlay } from '@/lib/inlay'
import { signInAddress } from '@/lib/wire/accounts'
import { libraryOptions } from './library'
import type { ByProvider } from './types'

function maySignUp({ signUp }: OidcConfig, email: string): boolean {
  if (signUp?.domains === 'any') return true
  const domain = email.slice(email.lastIndexOf('@') + 1).toLowerCase()
  return !!signUp?.domains.some((allowed) => allowed.toLowerCase() === domain)
}

function providerOf({ issuer, clientId, clientSecret }: OidcConfig, origin: string): GenericOAuthConfig {
  const base = issuer.replace(/\/$/, '')
  return {
    // A subject means something only at its own issuer: the same one at another is someone else.
    providerId: `oidc-${createHash('sha256').update(base).digest('hex').slice(0, 16)}`,
    discoveryUrl: `${base}/.well-known/openid-configuration`,
    redirectURI: `${origin}/api/oidc/callback`,
    clientId,
    ...(clientSecret && { clientSecret, authentication: 'basic' }),
    scopes: ['openid', 'email', 'profile'],
    requireIdTokenVerification: true,
    mapProfileToUser: ({ name, email }) => ({ name: name || email?.split('@')[0] }),
  }
}

function accountRules(shared: BetterAuthOptions, oidc: OidcConfig): BetterAuthOptions {
  const noTokens = { accessToken: null, refreshToken: null, idToken: null }
  return {
    user: {
      ...shared.user,
      additionalFields: { role: { type: 'string', input: false, defaultValue: oidc.signUp?.role } },
      validateUserInfo({ user, source }) {
        if (user.emailVerified !== true) return { error: 'unverified' }
        const unknown = source.action === 'create-user' && !maySignUp(oidc, user.email ?? '')
        return unknown ? { error: 'no_account' } : undefined
      },
    },
    // With its state in a cookie, starting a sign-in lets a stranger write nothing to the store.
    account: { ...shared.account, storeStateStrategy: 'cookie', updateAccountOnSignIn: false },
    // Inlay never calls the provider on anyone's behalf, so it keeps none of their tokens.
    databaseHooks: { account: { create: { before: async (row) => ({ data: { ...row, ...noTokens } }) } } },
  }
}

export function providerSignIn(inlay: Inlay, origin: string, oidc: OidcConfig): ByProvider {
  const shared = libraryOptions(inlay, origin)
  const provider = providerOf(oidc, origin)
  const { api, handler } = betterAuth({
    ...shared,
    ...accountRules(shared, oidc),
    plugins: [genericOAuth({ config: [provider] })],
  })
  return {
    async leave(next) {
      const body = { provider: provider.providerId, callbackURL: next, errorCallbackURL: signInAddress(next) }
      const unreachable = signInAddress(next, 'unreachable')
      try {
        const { headers, response } = await api.signInSocial({ body, returnHeaders: true })
        return { location: response.url ?? unreachable, cookies: headers.getSetCookie() }
      } catch (error) {
        if (!isAPIError(error)) throw error
        return { location: unreachable, cookies: [] }
      }
    },
    async comeBack(request) {
      const address = `${origin}/api/auth/callback/${provider.providerId}${new URL(request.url).search}`
      const cookie = request.headers.get('cookie') ?? ''
      const { headers } = await handler(new Request(address, { headers: { cookie } }))
      return {
        location: headers.get('location') ?? signInAddress('/', 'failed'),
        cookies: headers.getSetCookie(),
      }
    },
  }
}
