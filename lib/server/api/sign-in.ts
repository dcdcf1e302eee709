import { z } from 'zod'
import { checked, emailRule } from '@/lib/features/accounts/rules'
import { clearedSessionCookie } from '@/lib/features/accounts/sign-in/session-cookie'
import { dropExpired, endSession, signInWithPassword } from '@/lib/features/accounts/sign-in/sessions'
import type { ByProvider, Redirect } from '@/lib/features/accounts/sign-in/types'
import { currentUser, homeOf } from '@/lib/features/accounts/sign-in/visit'
import { returnPath } from '@/lib/model/wire/accounts'
import { refusal } from '@/lib/model/wire/refusal'
import { accountRoute, identityOf, json, noContent, openRoute, type OpenCall } from './route'
import { readSmallJson } from './small-body'

function withCookies(response: Response, cookies: string[]): Response {
  for (const cookie of cookies) response.headers.append('set-cookie', cookie)
  return response
}

function redirect({ location, cookies }: Redirect): Response {
  const headers = { location, 'cache-control': 'no-store' }
  return withCookies(new Response(null, { status: 303, headers }), cookies)
}

export const getSession = openRoute(async ({ inlay, visit }) => currentUser(inlay.config, identityOf(visit)))

const credentials = z.object({
  email: emailRule,
  password: z.string('Enter your password.').min(1, 'Enter your password.'),
})

export const postSession = accountRoute(async ({ inlay, visit, request }) => {
  const attempt = { ...checked(credentials, await readSmallJson(request)), address: visit.address }
  const method = await inlay.signIn?.password(homeOf(visit))
  if (!method) throw new Error('The server has set up no way to sign in.')
  const { user, cookies } = await signInWithPassword(inlay, method, attempt)
  if (visit.identity?.by === 'session') await endSession(inlay.store.db, visit.identity.sessionId)
  return withCookies(json(currentUser(inlay.config, { by: 'session', user })), cookies)
})

export const deleteSession = accountRoute(async ({ inlay: { store }, visit }) => {
  if (visit.identity?.by === 'session') await endSession(store.db, visit.identity.sessionId)
  return withCookies(noContent(), [clearedSessionCookie(store, homeOf(visit))])
})

async function providerOf({ inlay, visit }: OpenCall<unknown>): Promise<ByProvider> {
  const provider = visit.identity?.by !== 'local' && (await inlay.signIn?.provider(homeOf(visit)))
  if (provider) return provider
  throw refusal(404, 'missing', 'OpenID Connect is off. It needs an account, and signIn.oidc in the config.')
}

export const getOidc = accountRoute(async (call) => {
  const provider = await providerOf(call)
  return redirect(await provider.leave(returnPath(call.query.get('next'))))
})

export const getOidcCallback = accountRoute(async (call) => {
  const provider = await providerOf(call)
  await dropExpired(call.inlay.store.db)
  return redirect(await provider.comeBack(call.request))
})
