import { createHash, randomBytes } from 'node:crypto'
import { argon2id } from '@noble/hashes/argon2.js'
import { bcrypt, bcryptVerify } from 'hash-wasm'
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { providers, type OpenRaw } from '@/e2e/support'
import { historyText, openSite, reconfigured, undo } from './site'

const digest = (salt: string, text: string) =>
  createHash('sha256')
    .update(salt + text)
    .digest('hex')
const salted = (text: string, salt = randomBytes(8).toString('hex')) => `${salt}:${digest(salt, text)}`
const isHashOf = (hash: string, text: string) => hash === salted(text, hash.split(':')[0])
const foreignHash = await bcrypt({ password: 'theirs', salt: randomBytes(16), costFactor: 4 })

describe.each(providers)('passwords on %s', (provider) => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openSite(provider)))
  afterAll(() => app.close())
  beforeEach(() =>
    app.script(`delete from person; delete from team; insert into team (id, name) values (1, 'Ash');
      insert into person (id, name) values (1, 'Ada'), (2, 'Bo')`),
  )
  const under = (password: object, entity: object = {}, top: object = {}) =>
    reconfigured(app, { ...top, entities: { Member: { fields: { password }, ...entity } } })
  const stored = async (id = 1) =>
    (await app.sql(`select password from person where id = ${id}`))[0]?.password
  const set = (api, password, query = '') =>
    api('PATCH', `/api/data/Member/1${query}`, { values: { password } })
  const load = (api, rows: string, query = '') =>
    api('POST', `/api/import/Member${query}`, Buffer.from(`id,name,password\n${rows}`))

  test('bcrypt verifies elsewhere, and refuses what it would cut off', async () => {
    const api = under({ hash: 'bcrypt' })
    const password = 'é'.repeat(36)
    await set(api, password)
    expect((await set(api, `${password}x`)).body.errors[0].message).toMatch(/at most 72 bytes.*takes 73/)
    expect(await bcryptVerify({ password, hash: await stored() })).toBe(true)
  })

  test.runIf(provider === providers.at(-1))(
    'argon2id verifies elsewhere, and may be longer than its column',
    async () => {
      const password = ` pässword${'!'.repeat(200)}`
      await set(under({ hash: 'argon2id' }), password)
      const [, name, version, costs, salt, hash] = (await stored()).split('$')
      expect([name, version, costs]).toEqual(['argon2id', 'v=19', 'm=19456,t=2,p=1'])
      const expected = argon2id(password, Buffer.from(salt, 'base64'), { m: 19456, t: 2, p: 1, dkLen: 32 })
      expect(Buffer.from(hash, 'base64').equals(expected)).toBe(true)
    },
  )

  test('every path hashes once, each row with its own salt', async () => {
    const hash = vi.fn((text) => salted(text))
    const api = under(
      { hash, default: () => 'hush-default' },
      {
        on: {
          beforeUpdate: (event) =>
            void (event.changed.name === 'Reset' && event.set('password', 'hush-rule')),
        },
        actions: { reset: { run: () => ({ values: { password: 'hush-action' } }) } },
      },
    )
    const create = [
      { values: { id: 3, name: 'Cy', password: 'hush-inline' } },
      { values: { id: 4, name: 'Di' } },
    ]
    await api('PATCH', '/api/data/Team/1', { relations: { members: { create } } })
    await load(api, '5,Ed,hush-import\n6,Flo,\n7,Gus,hush-import')
    await api('POST', '/api/bulk/Member', { keys: ['1', '2'], change: { values: { password: 'hush-bulk' } } })
    await api('POST', '/api/bulk/Member', { keys: ['6'], action: 'reset' })
    await api('PATCH', '/api/data/Member/7', { values: { name: 'Reset' } })
    await api('PATCH', '/api/data/Member/1', { values: { name: 'Renamed' } })
    for (const [at, path] of 'bulk bulk inline default import action rule'.split(' ').entries())
      expect(isHashOf(await stored(at + 1), `hush-${path}`), path).toBe(true)
    expect(await stored(1)).not.toBe(await stored(2))
    expect(hash).toHaveBeenCalledTimes(9)
    expect(await historyText(app)).not.toContain('hush')
  })

  test('a finished hash is stored as it is, and no validator judges it', async () => {
    const validate = z.string().max(20)
    const cases = [
      [{}, foreignHash],
      [{}, digest('', 'x')],
      [{ hash: 'bcrypt', validate }, foreignHash],
      [{ hash: 'argon2id' }, foreignHash],
      [{ hash: (text) => salted(text), validate }, salted('theirs')],
      [{ hash: (text) => `v1/${text}`, isHash: (text) => text.startsWith('v1/') }, 'v1/theirs'],
      [{ hash: 'bcrypt' }, ''],
      [{ hash: false }, 'as typed'],
    ] as const
    for (const [settings, value] of cases) {
      await app.sql('update person set password = ?', [salted('old')])
      await set(under(settings), value)
      expect(await stored()).toBe(value)
    }
  })

  test('validators see what was typed, and the column’s length binds the hash', async () => {
    const validate = z
      .object({ name: z.string(), password: z.string() })
      .refine((row) => row.name !== row.password, 'Same')
    const api = under({ hash: (text) => salted(text), validate: z.string().min(3, 'Short') }, { validate })
    expect((await set(api, 'ab')).body.errors[0].message).toBe('Short')
    expect((await set(api, 'Ada')).body.errors[0].message).toBe('Same')
    if (provider !== 'sqlite')
      expect((await set(under({ hash: () => 'x'.repeat(101) }), 'a')).body.errors[0].message).toContain(
        'Its hash does not fit',
      )
    expect(await stored()).toBeNull()
  })

  test('a preview hashes nothing, a rehearsed import once, and a retry nothing again', async () => {
    const hash = vi.fn((text) => salted(text))
    const api = under({ hash })
    await set(api, 'one', '?dryRun=1')
    expect(hash).toHaveBeenCalledTimes(0)
    expect((await load(api, '3,Cy,one\n4,Di,two\n5,Ed,three', '?dryRun=1')).body.created).toBe(3)
    expect(hash).toHaveBeenCalledTimes(1)
    const create = [3, 1].map((id) => ({ values: { id, name: 'Cy', password: 'same' } }))
    expect((await api('PATCH', '/api/data/Team/1', { relations: { members: { create } } })).status).toBe(422)
    expect(hash).toHaveBeenCalledTimes(3)
  })

  test('a function that fails, hangs or does not hash saves nothing', async () => {
    const faulty = [(text) => Promise.reject(new Error(text)), () => undefined, (text) => text]
    for (const hash of provider === 'sqlite' ? [...faulty, () => new Promise(() => {})] : faulty) {
      const api = under({ hash }, {}, { limits: { listenerSeconds: 1 } })
      const { status, bytes } = await api('PATCH', '/api/data/Member/1', {
        values: { name: 'Eve', password: 'hush' },
      })
      expect(status).toBeGreaterThanOrEqual(500)
      expect(bytes.toString()).not.toContain('hush')
    }
    expect(await app.sql('select name, password from person where id = 1')).toEqual([
      { name: 'Ada', password: null },
    ])
  })

  test('where history keeps the old hash, an undo puts it back as it was', async () => {
    await app.sql(`update person set password = 'legacy-1'`)
    const api = under({ hash: (text) => salted(text), secret: false })
    const saved = await set(api, 'hush')
    expect(isHashOf(await stored(), 'hush')).toBe(true)
    await undo(api, saved)
    expect(await stored()).toBe('legacy-1')
  })

  test('with no hash, plain text is refused among hashes, and from a file into an empty column', async () => {
    expect((await load(app.api, '3,Cy,hunter2')).bytes.toString()).toContain(
      'entities.Member.fields.password.hash',
    )
    expect((await load(app.api, `3,Cy,${foreignHash}`)).body.created).toBe(1)
    expect((await set(app.api, 'hunter2')).body.errors[0].code).toBe('unhashed')
    await set(
      under({}, { on: { beforeUpdate: (event) => event.set('password', salted(event.values.password)) } }),
      'mine',
    )
    expect(isHashOf(await stored(), 'mine')).toBe(true)
    await app.sql(`update person set password = 'plain'`)
    await set(app.api, 'hunter2')
    expect(await stored()).toBe('hunter2')
  })
})
