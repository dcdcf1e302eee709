import { expect, onTestFinished, test } from 'vitest'
import { providerSignIn } from '@/lib/features/accounts/sign-in/by-provider'
import type { Inlay } from '@/lib/records/access/inlay'
import { openStore } from '@/lib/storage/store/open'
import { startMockProvider } from './mock-provider'
import { accountIn } from './team'

const origin = 'http://localhost'
const email = 'ana@staff.example'

async function signInWith(issuer: string, domains = ['staff.example']) {
  const provider = await startMockProvider(issuer)
  const store = await openStore({ file: ':memory:' })
  onTestFinished(() => store.close().then(provider.close))
  const oidc = {
    issuer: provider.url,
    clientId: 'inlay',
    clientSecret: 's',
    signUp: { role: 'viewer', domains },
  }
  const method = providerSignIn({ store, config: { signIn: { oidc } } } as Inlay, origin, oidc)
  const count = async (table: 'session' | 'account') =>
    (await store.db.selectFrom(table).select('id').execute()).length

  /** Gives `in`, or the code of the refusal. */
  async function signIn(claims: object, userInfo?: object) {
    const sessions = await count('session')
    const { location, cookies } = await method.leave('/')
    const { state, nonce } = Object.fromEntries(new URL(location).searchParams)
    const code = provider.authorize({ idToken: { sub: 'ana', email, nonce, ...claims }, userInfo })
    const cookie = cookies.map((header) => header.split(';')[0]).join('; ')
    const back = await method.comeBack(
      new Request(`${origin}/?code=${code}&state=${state}`, { headers: { cookie } }),
    )
    const error = new URL(back.location, origin).searchParams.get('error')
    expect(await count('session')).toBe(sessions + (error ? 0 : 1))
    return error ?? 'in'
  }
  return { store, signIn, count }
}

const google = 'https://accounts.google.com'

test("Google signs up only the accounts that the domain's Workspace manages", async () => {
  const { signIn, count } = await signInWith(google, ['staff.example', 'gmail.com'])
  expect(await signIn({ email_verified: true })).toBe('unmanaged')
  expect(await signIn({ email_verified: true, hd: 'other.example' })).toBe('no_account')
  expect(await count('account')).toBe(0)
  expect(await signIn({ email_verified: true, hd: 'staff.example' })).toBe('in')
  expect(await signIn({ email_verified: true, sub: 'bo', email: 'bo@gmail.com' })).toBe('in')
})

test('a personal Google account does not take over the account that has its address', async () => {
  const { signIn, store } = await signInWith(google)
  await accountIn(store, 'admin', email)
  expect(await signIn({ email_verified: true, sub: 'personal' })).toBe('unmanaged')
  expect(await signIn({ email_verified: true, hd: 'staff.example' })).toBe('in')
  expect(await signIn({ email_verified: true })).toBe('in')
})

test("Okta's word at /userinfo counts, for the same subject and address only", async () => {
  const { signIn, count } = await signInWith('https://org.okta.example')
  const info = { sub: 'ana', email, email_verified: true }
  expect(await signIn({}, { ...info, email_verified: false })).toBe('unverified')
  expect(await signIn({}, { ...info, email: 'other@staff.example' })).toBe('unverified')
  expect(await signIn({ email_verified: false }, info)).toBe('unverified')
  expect(await signIn({}, { ...info, sub: 'bo' })).toBe('unable_to_get_user_info')
  expect(await signIn({})).toBe('unable_to_get_user_info')
  expect(await signIn({ aud: 'another client' }, info)).not.toBe('in')
  expect(await count('account')).toBe(0)
  expect(await signIn({}, info)).toBe('in')
  expect(await signIn({ email: undefined }, info)).toBe('in')
})

test("Entra ID's xms_edov stands for email_verified", async () => {
  const { signIn, store, count } = await signInWith('https://entra.example/tenant/v2.0')
  await accountIn(store, 'editor', email)
  expect(await signIn({}, { sub: 'ana', email })).toMatch(/unverified|account_not_linked/)
  expect(await signIn({ xms_edov: false })).toMatch(/unverified|account_not_linked/)
  expect(await signIn({ xms_edov: true })).toBe('in')
  expect(await signIn({ xms_edov: '1', sub: 'bo', email: 'bo@staff.example' })).toBe('in')
  expect(await signIn({ xms_edov: '0', sub: 'cy', email: 'cy@staff.example' })).toBe('unverified')
  expect(await count('account')).toBe(2)
})
