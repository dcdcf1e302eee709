import { createHash } from 'node:crypto'
import type { BetterAuthOptions } from 'better-auth'
import { isAPIError } from 'better-auth/api'
import { betterAuth } from 'better-auth/minimal'
import { genericOAuth, type GenericOAuthConfig } from 'better-auth/plugins/generic-oauth'
import type { OidcConfig } from '@/lib/model/config/sign-in'
import { signInAddress } from '@/lib/model/wire/accounts'
import type { Inlay } from '@/lib/records/access/inlay'
import { obstacleToFirstSignIn } from './admission'
import { profileOf } from './claims'
import { libraryOptions } from './library'
import type { ByProvider } from './types'

function providerOf({ issuer, clientId, clientSecret }: OidcConfig, home: string): GenericOAuthConfig {
  const base = issuer.replace(/\/$/, '')
  const discoveryUrl = `${base}/.well-known/openid-configuration`
  return {
    // A subject means something only at its own issuer: the same one at another is someone else.
    providerId: `oidc-${createHash('sha256').update(base).digest('hex').slice(0, 16)}`,
    discoveryUrl,
    redirectURI: `${home}/api/oidc/callback`,
    clientId,
    ...(clientSecret && { clientSecret, authentication: 'basic' }),
    scopes: ['openid', 'email', 'profile'],
    requireIdTokenVerification: true,
    getUserInfo: (tokens) => profileOf(discoveryUrl, tokens),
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
        if (source.action === 'sign-in') return undefined
        const error = obstacleToFirstSignIn(oidc, {
          email: user.email ?? '',
          claims: source.oauth?.profile ?? {},
          isNew: source.action === 'create-user',
        })
        return error && { error }
      },
    },
    // With its state in a cookie, starting a sign-in lets a stranger write nothing to the store.
    account: { ...shared.account, storeStateStrategy: 'cookie', updateAccountOnSignIn: false },
    // Inlay never calls the provider on anyone's behalf, so it keeps none of their tokens.
    databaseHooks: { account: { create: { before: async (row) => ({ data: { ...row, ...noTokens } }) } } },
  }
}

export function providerSignIn(inlay: Inlay, home: string, oidc: OidcConfig): ByProvider {
  const { origin } = new URL(home)
  const base = new URL(home).pathname.replace(/\/$/, '')
  const shared = libraryOptions(inlay, home)
  const provider = providerOf(oidc, home)
  const { api, handler } = betterAuth({
    ...shared,
    ...accountRules(shared, oidc),
    plugins: [genericOAuth({ config: [provider] })],
  })
  return {
    async leave(next) {
      const body = {
        provider: provider.providerId,
        callbackURL: base + next,
        errorCallbackURL: base + signInAddress(next),
      }
      const unreachable = base + signInAddress(next, 'unreachable')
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
        location: headers.get('location') ?? base + signInAddress('/', 'failed'),
        cookies: headers.getSetCookie(),
      }
    },
  }
}
