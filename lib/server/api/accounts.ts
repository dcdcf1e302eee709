import { accountList } from '@/lib/features/accounts/list'
import {
  addAccount,
  removeAccount,
  revokeAccess,
  updateAccount,
  type Manager,
} from '@/lib/features/accounts/manage'
import { currentUser } from '@/lib/features/accounts/sign-in/visit'
import { refusal } from '@/lib/model/wire/refusal'
import { accountRoute, identityOf, json, noContent, type OpenCall } from './route'
import { readSmallJson } from './small-body'

type One = { id: string }

function managerOf({ inlay: { store, config }, visit }: OpenCall<unknown>): Manager {
  const identity = identityOf(visit)
  if (!currentUser(config, identity).admin)
    throw refusal(403, 'forbidden', 'Only an admin can manage accounts.')
  // Or a token that leaks could make itself an account, and outlive its revocation.
  if (identity.by === 'token')
    throw refusal(403, 'forbidden', 'An API token cannot manage accounts. Sign in.')
  const sessionId = identity.by === 'session' ? identity.sessionId : undefined
  return { store, config, keepsAnAdmin: true, sessionId }
}

export const getAccounts = accountRoute(async (call) => {
  const { store, config } = managerOf(call)
  return accountList(store, config)
})

export const postAccount = accountRoute(async (call) =>
  json(await addAccount(managerOf(call), await readSmallJson(call.request)), 201),
)

export const patchAccount = accountRoute<One>(async (call) =>
  updateAccount(managerOf(call), call.params.id, await readSmallJson(call.request)),
)

export const deleteAccount = accountRoute<One>(async (call) => {
  await removeAccount(managerOf(call), call.params.id)
  return noContent()
})

export const deleteAccountAccess = accountRoute<One>(async (call) => {
  await revokeAccess(managerOf(call), call.params.id)
  return noContent()
})
