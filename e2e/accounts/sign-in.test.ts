import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { password } from './client'
import { newEmail, serveTeam, type Team } from './team'

let team: Team
beforeAll(async () => {
  team = await serveTeam({ config: { roles: { support: 'editor' }, signIn: { hours: 2 } } })
})
afterAll(() => team.close())
beforeEach(() => team.store.db.deleteFrom('attempt').execute())

const newToken = async (owner) => (await owner.call('POST', '/api/tokens', { name: 'Script' })).body
const write = async (client) =>
  (await client.call('POST', '/api/data/Author', { values: { name: 'A' } })).status

test('the first account must be an admin, and turns sign-in on in a running server', async () => {
  const add = (role) =>
    team.anyone.call('POST', '/api/accounts', { email: 'First@Example.com', role, password })
  expect((await add('viewer')).body.errors[0].message).toMatch(/must be an admin/)
  expect((await team.anyone.call('GET', '/api/session')).body).toMatchObject({ local: true, admin: true })
  expect((await add('admin')).status).toBe(201)
  expect(await team.anyone.statusOf('/api/model')).toBe(401)
  expect((await team.anyone.call('GET', '/Author?q=a+b')).headers.location).toBe(
    '/-/sign-in?next=%2FAuthor%3Fq%3Da%2Bb',
  )
  const first = await team.anyone.signIn(' FIRST@example.com')
  expect((await first.call('GET', '/api/session')).body).toMatchObject({
    email: 'first@example.com',
    local: false,
  })
})

describe('a sign-in', () => {
  test('has a safe cookie, and lasts as long as the config says', async () => {
    const { email, id } = await team.add('viewer')
    const [cookie] = (await team.anyone.attempt(email)).headers['set-cookie']
    expect(cookie).toMatch(/^inlay-\w{8}\.session_token=.*; Max-Age=7200; Path=\/; HttpOnly; SameSite=Lax$/)
    const signedIn = team.anyone.withHeaders({ cookie: `other=1; ${cookie.split(';')[0]}` })
    expect(await signedIn.statusOf('/api/model')).toBe(200)
    const expiresAt = new Date(Date.now() - 1).toISOString()
    await team.store.db.updateTable('session').set({ expiresAt }).where('userId', '=', id).execute()
    expect(await signedIn.statusOf('/api/model')).toBe(401)
  })

  test('needs its signature, and ends for good at sign-out', async () => {
    const member = await team.member('viewer')
    const unsigned = member.headers.cookie.replace(/\.[^.]*$/, '.')
    expect(await team.anyone.withHeaders({ cookie: unsigned }).statusOf('/api/model')).toBe(401)
    expect((await member.call('DELETE', '/api/session')).headers['set-cookie'][0]).toMatch(/=; Max-Age=0/)
    expect(await member.statusOf('/api/model')).toBe(401)
  })

  test('is refused alike for a wrong password and an unknown email', async () => {
    const wrong = await team.anyone.attempt((await team.add('viewer')).email, 'not the password')
    const unknown = await team.anyone.attempt(newEmail())
    expect([wrong.status, wrong.body]).toEqual([401, unknown.body])
    for (const body of ['{', [], { email: 'a\0@example.com', password }, { email: newEmail(), password: 1 }])
      expect((await team.anyone.call('POST', '/api/session', body)).status).toBe(422)
  })

  test('returns only to a page of this site', async () => {
    const member = await team.member('viewer')
    const sentTo = async (next) =>
      (await member.call('GET', `/-/sign-in?${new URLSearchParams({ next })}`)).headers.location
    expect(await sentTo('/Author?q=é')).toBe('/Author?q=%C3%A9')
    for (const next of [
      'https://example.com',
      '//example.com',
      '/\\example.com',
      '/\t/example.com',
      '/.//example.com',
      'javascript:1',
      '/-/sign-in',
    ])
      expect(await sentTo(next), next).toBe('/')
  })
})

describe('attempts', () => {
  test('are throttled, made at once or with forged forwarding headers', async () => {
    const [{ email, id }, admin] = [await team.add('viewer'), await team.member('admin')]
    const from = (index) =>
      team.anyone.withHeaders({ 'x-forwarded-for': `192.0.2.${index}`, 'x-real-ip': `192.0.2.${index}` })
    const replies = await Promise.all(
      Array.from({ length: 14 }, (_, index) => from(index).attempt(email, 'a wrong guess')),
    )
    expect(replies.map(({ status }) => status).sort()).toEqual([
      ...Array(10).fill(401),
      ...Array(4).fill(429),
    ])
    expect((await from(99).attempt(email)).body.errors[0].message).toMatch(/Try again in 1\d minutes/)
    expect((await team.anyone.attempt(admin.email)).status).toBe(200)
    await admin.call('PATCH', `/api/accounts/${id}`, { password })
    expect((await team.anyone.attempt(email)).status).toBe(200)
  })

  test('are allowed again after the wait', async () => {
    const { email } = await team.add('viewer')
    await team.anyone.attempt(email, 'a wrong guess')
    await team.store.db.updateTable('attempt').set({ count: 500 }).execute()
    expect((await team.anyone.attempt(email)).status).toBe(429)
    await team.store.db.updateTable('attempt').set({ endsAt: Date.now() }).execute()
    expect((await team.anyone.attempt(email)).status).toBe(200)
  })
})

describe('revocation', () => {
  test('a new role holds from the next request, for tokens too', async () => {
    const [admin, member] = [await team.member('admin'), await team.member('viewer')]
    const script = team.anyone.withToken((await newToken(member)).secret)
    expect([await write(member), await write(script)]).toEqual([403, 403])
    await admin.call('PATCH', `/api/accounts/${member.id}`, { role: 'support' })
    expect([await write(member), await write(script)]).toEqual([201, 201])
  })

  test.each([
    ['removing an account', 'DELETE', '', undefined, 401],
    ['resetting its password', 'PATCH', '', { password: 'another password' }, 401],
    ['signing it out everywhere', 'DELETE', '/access', undefined, 200],
  ])('%s ends its sign-ins and tokens', async (_name, method, suffix, body, nextAttempt) => {
    const [admin, member] = [await team.member('admin'), await team.member('editor')]
    const script = team.anyone.withToken((await newToken(member)).secret)
    await admin.call(method, `/api/accounts/${member.id}${suffix}`, body)
    expect([await write(member), await write(script), await write(admin)]).toEqual([401, 401, 201])
    expect((await team.anyone.attempt(member.email)).status).toBe(nextAttempt)
  })

  test("changing one's own password needs the old one, and ends the other sign-ins", async () => {
    const member = await team.member('editor')
    const elsewhere = await team.anyone.signIn(member.email)
    const change = (current) =>
      member.call('POST', '/api/password', { current, password: 'another password' })
    expect((await change('a wrong guess')).body.errors[0].path).toEqual(['current'])
    expect((await change(password)).status).toBe(204)
    expect([await write(member), await write(elsewhere)]).toEqual([201, 401])
    expect((await team.anyone.attempt(member.email, 'another password')).status).toBe(200)
  })
})

test('a token is told once, stored hashed, manages nothing, and is revoked by its owner alone', async () => {
  const [owner, other] = [await team.member('admin'), await team.member('admin')]
  const { id, secret } = await newToken(owner)
  const script = team.anyone.withToken(secret)
  expect(await write(script)).toBe(201)
  const { tokens } = (await owner.call('GET', '/api/tokens')).body
  expect(tokens).toEqual([{ id, name: 'Script', createdAt: expect.any(String), usedAt: expect.any(String) }])
  expect(JSON.stringify(await team.store.db.selectFrom('token').selectAll().execute())).not.toContain(
    secret.slice(6),
  )
  expect([await script.statusOf('/api/tokens'), await script.statusOf('/api/accounts')]).toEqual([403, 403])
  expect((await other.call('DELETE', `/api/tokens/${id}`)).status).toBe(404)
  expect((await owner.call('DELETE', `/api/tokens/${id}`)).status).toBe(204)
  expect(await write(script)).toBe(401)
})

test('a bad account is refused at each wrong field', async () => {
  const admin = await team.member('admin')
  const add = async (body) => (await admin.call('POST', '/api/accounts', body)).body.errors
  const errors = await add({ email: 'nobody', name: 'a\0', role: 'owner', password: 'short' })
  expect(errors.map(({ path }) => path[0])).toEqual(['email', 'name', 'role', 'password'])
  expect(errors[2].message).toBe('There is no role "owner". Choose one of admin, editor, viewer, support.')
  expect((await add({ email: admin.email.toUpperCase(), role: 'viewer', password }))[0].code).toBe('unique')
})

test('every reply has the security headers, and every script a fresh nonce', async () => {
  const member = await team.member('viewer')
  const replies = [await member.call('GET', '/Author'), await team.anyone.call('GET', '/-/sign-in')]
  const nonces = replies.map(({ headers }) => /'nonce-([^']+)'/.exec(headers['content-security-policy'])[1])
  expect(nonces[0]).not.toBe(nonces[1])
  replies.forEach(({ raw }, index) => {
    for (const tag of raw.match(/<script[^>]*>/g)) expect(tag).toContain(`nonce="${nonces[index]}"`)
  })
  for (const { headers } of [...replies, await team.anyone.call('GET', '/api/model')]) {
    expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'referrer-policy': 'same-origin' })
    expect(headers['content-security-policy']).toContain("frame-ancestors 'none'")
    expect(headers['cache-control']).toContain('no-store')
  }
})

test('the last admin stays, and with no account left nobody gets in', async () => {
  await team.store.db.deleteFrom('account').execute()
  expect(await team.anyone.statusOf('/api/model')).toBe(401)
  const admin = await team.member('admin')
  expect((await admin.call('PATCH', `/api/accounts/${admin.id}`, { role: 'editor' })).status).toBe(409)
  expect((await admin.call('DELETE', `/api/accounts/${admin.id}`)).status).toBe(409)
  expect((await admin.call('GET', '/api/session')).body.role).toBe('admin')
})
