import { changePassword } from '@/lib/features/accounts/passwords'
import type { Identity, Visit } from '@/lib/features/accounts/sign-in/visit'
import { createToken, listTokens, revokeToken } from '@/lib/features/accounts/tokens'
import { refusal } from '@/lib/model/wire/refusal'
import { accountRoute, identityOf, json, noContent } from './route'
import { readSmallJson } from './small-body'

function sessionOf(visit: Visit): Extract<Identity, { by: 'session' }> {
  const identity = identityOf(visit)
  if (identity.by === 'session') return identity
  const reason =
    identity.by === 'token'
      ? 'An API token cannot manage passwords or tokens. Sign in.'
      : 'There are no accounts, so there are no passwords or tokens either.'
  throw refusal(403, 'forbidden', reason)
}

export const postPassword = accountRoute(async ({ inlay, visit, request }) => {
  const asker = { ...sessionOf(visit), address: visit.address }
  await changePassword(inlay.store, asker, await readSmallJson(request))
  return noContent()
})

export const getTokens = accountRoute(async ({ inlay, visit }) => ({
  tokens: await listTokens(inlay.store, sessionOf(visit).user.id),
}))

export const postToken = accountRoute(async ({ inlay, visit, request }) =>
  json(await createToken(inlay.store, sessionOf(visit).user.id, await readSmallJson(request)), 201),
)

export const deleteToken = accountRoute<{ id: string }>(async ({ inlay, visit, params }) => {
  await revokeToken(inlay.store, sessionOf(visit).user.id, params.id)
  return noContent()
})
