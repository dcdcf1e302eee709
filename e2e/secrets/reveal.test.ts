import { sql } from 'kysely'
import { afterEach, beforeEach, expect, test } from 'vitest'
import type { OpenRaw } from '@/e2e/support'
import { historyText, openSite, reconfigured, undo } from './site'

const config = {
  roles: { support: 'viewer' },
  secrets: { reveal: ['admin', 'support'] },
  entities: {
    Team: {
      access: { read: ({ user }) => user.role !== 'support' || { name: 'Ash' } },
      fields: { credentials: { access: { read: ['admin'] } }, config: { access: { reveal: ['editor'] } } },
    },
  },
}

let app: OpenRaw
beforeEach(async () => {
  app = await openSite('sqlite', config)
  await app.script(`insert into team values (1, 'Ash', '{"token":"hush-1"}', '"hush-2"', 'hush-3'), (2, 'Elm', null, null, 'hush-4');
    insert into person values (1, 'Ada', 'hush-5', 1); insert into invite_code values ('hush-6', null)`)
})
afterEach(() => app.close())

const as = (role: string) => app.as({ id: role, email: `${role}@example.test`, name: role, role })

test('gives one secret, and history says who saw what', async () => {
  const reply = await as('support')('POST', '/api/reveal/Team/1/accessCode')
  expect([reply.body, reply.headers.get('cache-control')]).toEqual([{ value: 'hush-3' }, 'no-store'])
  for (const query of ['', '?entity=Team', '?entity=Team&key=1', '?user=support'])
    expect((await app.api('GET', `/api/history${query}`)).body.entries).toMatchObject([
      {
        kind: 'reveal',
        user: { name: 'support' },
        changes: [{ action: 'reveal', row: { label: 'Ash', key: '1' }, members: [{ name: 'accessCode' }] }],
      },
    ])
  expect(await historyText(app)).not.toContain('hush')
})

test.each([
  ['editor', 'Team/1/accessCode', 403],
  ['support', 'Team/2/accessCode', 404],
  ['support', 'Team/1/credentials', 404],
  ['admin', 'Team/1/config', 403],
  ['admin', 'Member/1/password', 403],
  ['admin', 'Team/1/name', 422],
  ['admin', 'Team/9/accessCode', 404],
])('%s asking for %s gets %i, and no entry', async (role, address, status) => {
  expect((await as(role)('POST', `/api/reveal/${address}`)).status).toBe(status)
  expect((await app.api('GET', '/api/history')).body.entries).toEqual([])
})

test('a field’s own rule, Json and a secret key work too', async () => {
  expect((await as('editor')('POST', '/api/reveal/Team/1/config')).body.value).toBe('{"token":"hush-1"}')
  const [{ key }] = (await app.api('GET', '/api/data/InviteCode')).body.rows
  expect((await app.api('POST', `/api/reveal/InviteCode/${key}/code`)).body.value).toBe('hush-6')
  expect(await historyText(app)).not.toContain('hush')
})

test('nobody may by default, and a read-only run records it', async () => {
  expect((await reconfigured(app, {})('POST', '/api/reveal/Team/1/accessCode')).status).toBe(403)
  const readOnly = reconfigured(app, config, true)
  expect((await readOnly('POST', '/api/reveal/Team/1/accessCode')).body.value).toBe('hush-3')
  expect((await readOnly('GET', '/api/history')).body.entries).toHaveLength(1)
})

test('is refused if it cannot be recorded', async () => {
  await sql`alter table entry_place rename to elsewhere`.execute(app.inlay.store.db)
  const reply = await app.api('POST', '/api/reveal/Team/1/accessCode')
  expect(reply.status).toBe(503)
  expect(reply.bytes.toString()).not.toContain('hush')
})

test('cannot be undone, hinders no undo, and is hidden with its field', async () => {
  const saved = await app.api('PATCH', '/api/data/Team/2', { values: { name: 'Oak' } })
  await app.api('POST', '/api/reveal/Team/2/accessCode')
  await app.api('POST', '/api/reveal/Team/1/credentials')
  const { entries } = (await as('editor')('GET', '/api/history')).body
  expect(entries.map(({ kind }) => kind)).toEqual(['reveal', 'form'])
  expect((await app.api('POST', `/api/history/${entries[0].id}/undo`)).status).toBe(403)
  expect((await undo(app.api, saved)).status).toBe(200)
})
