import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { openRaw, providers, type OpenRaw } from '@/e2e/support'
import { historyText, openSite, reconfigured, undo } from './site'

const config =
  '{"host": "a.test", "apiKey": "hush\\u002d1", "big": 12345678901234567890, "hooks": [{"token": "hush-2"}]}'

describe.each(providers)('secrets inside Json on %s', (provider) => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openSite(provider)))
  afterAll(() => app.close())
  beforeEach(async () => {
    await app.script(`delete from team; insert into team (id, name) values (1, 'Ash'), (2, 'Elm')`)
    await app.sql('update team set config = ? where id = 1', [config])
  })
  const stored = async (id = 1) =>
    (
      await app.sql(
        `select cast(config as ${provider === 'mysql' ? 'char' : 'text'}) as c from team where id = ${id}`,
      )
    )[0]?.c
  const shown = async () => (await app.api('GET', '/api/data/Team/1')).body.values.config
  const patch = (value, base?, id = 1) =>
    app.api('PATCH', `/api/data/Team/${id}`, { values: { config: value }, base: base && { config: base } })

  test('reach no reply, and an export comes back unchanged', async () => {
    await app.script(`insert into person (id, name, team_id) values (1, 'Ada', 1)`)
    const routes =
      'data/Team/1 data/Team?columns=config data/Member?columns=team.config export/Team duplicate/Team/1'
    for (const route of [...routes.split(' '), 'export/Member?columns=team.config']) {
      const text = (await app.api('GET', `/api/${route}`)).bytes.toString()
      expect(text, route).toContain('a.test')
      expect(text, route).not.toContain('hush')
    }
    const file = (await app.api('GET', '/api/export/Team')).bytes
    expect((await app.api('POST', '/api/import/Team', file)).body).toMatchObject({ unchanged: 2 })
    const edited = Buffer.from(file.toString().replace('a.test', 'b.test'))
    expect((await app.api('POST', '/api/import/Team', edited)).body).toMatchObject({ updated: 1 })
    expect(await stored()).toBe(config.replace('a.test', 'b.test'))
  })

  test('reach no label that is made of their field', async () => {
    const api = reconfigured(app, { entities: { Team: { label: '{config}' } } })
    expect((await api('GET', '/api/data/Team/1')).body.label).toContain('"apiKey": "[hidden secret]"')
  })

  test('outlast an edit of the rest, its undo and its redo, and stay out of history', async () => {
    const seen = await shown()
    const saved = await patch(seen.replace('a.test', 'b.test'), seen)
    expect(await stored()).toBe(config.replace('a.test', 'b.test'))
    const undone = await undo(app.api, saved)
    expect(await stored()).toBe(config)
    await undo(app.api, undone)
    expect(await stored()).toBe(config.replace('a.test', 'b.test'))
    expect(await historyText(app)).not.toContain('hush')
  })

  test('that were rotated meanwhile are kept by an edit and by an undo', async () => {
    const seen = await shown()
    await app.sql('update team set config = ? where id = 1', [config.replace('hush\\u002d1', 'hush-3')])
    const saved = await patch(seen.replace('a.test', 'b.test'), seen)
    await app.sql('update team set config = ? where id = 1', [(await stored()).replace('hush-3', 'hush-4')])
    expect((await undo(app.api, saved)).status).toBe(200)
    expect(await stored()).toBe(config.replace('hush\\u002d1', 'hush-4'))
  })

  test('in an array that has moved up since, no other item is removed than the one that was meant', async () => {
    const store = (...keys) =>
      app.sql('update team set config = ? where id = 1', [JSON.stringify({ apiKeys: keys })])
    const withoutFirst = (seen) => JSON.stringify({ apiKeys: JSON.parse(seen).apiKeys.slice(1) })
    await store('hush-a', 'hush-b', 'hush-c')
    const seen = await shown()
    await store('hush-b', 'hush-c', 'hush-d')
    for (const [value, base] of [
      [withoutFirst(seen), seen],
      [withoutFirst(seen)],
      ['{"apiKeys":[]}', seen],
    ]) {
      const { body } = await patch(value, base)
      expect(body.errors[0].code).toBe(base ? 'conflict' : 'mask')
      expect(JSON.stringify(body)).not.toContain('hush')
    }
    await patch(withoutFirst(await shown()), await shown())
    expect(JSON.parse(await stored())).toEqual({ apiKeys: ['hush-c', 'hush-d'] })
  })

  test('a conflict on the rest is found, and tells no secret', async () => {
    const seen = await shown()
    await patch(seen.replace('a.test', 'b.test'))
    const { status, body } = await patch(seen.replace('a.test', 'c.test'), seen)
    expect([status, body.errors[0].theirs]).toEqual([409, seen.replace('a.test', 'b.test')])
  })

  test('can be written in the clear, and their loss is said beforehand', async () => {
    const long = `{"pad": "${'x'.repeat(3000)}", "password": "hush-5"}`
    const created = await app.api('POST', '/api/data/Team', { values: { id: 3, name: 'Oak', config: long } })
    expect(await stored(3)).toBe(long)
    expect((await undo(app.api, created)).status).toBe(200)
    const replaced = await patch(long, config)
    expect([await stored(), replaced.headers.get('inlay-irreversible')]).toEqual([long, 'true'])
    expect((await app.api('GET', '/api/impact/Team/1')).body.irreversible).toContain('config holds a secret')
    expect((await app.api('DELETE', '/api/data/Team/1')).status).toBe(204)
    expect(await historyText(app)).not.toContain('hush')
  })

  test('a right guess is answered like a wrong one', async () => {
    const answer = async (text) =>
      (await app.api('PATCH', '/api/data/Team/1?dryRun=1', { values: { config: text } })).body
    expect(await answer(config)).toEqual(await answer(config.replace('hush-2', 'wrong')))
  })

  test('a mask is never stored', async () => {
    const values = { config: await shown() }
    const { config: copy } = (await app.api('GET', '/api/duplicate/Team/1')).body.values
    const replies = [
      await app.api('POST', '/api/data/Team', { values: { id: 3, name: 'Oak', config: copy } }),
      await patch(values.config.replace(']"', '"')),
      await patch(values.config, undefined, 2),
      await app.api('POST', '/api/data/Team', { values: { id: 3, name: 'Oak', ...values } }),
      await app.api('POST', '/api/bulk/Team', { keys: ['1', '2'], change: { values } }),
      await patch(values.config.replace('apiKey', 'note')),
    ]
    expect(replies.map(({ body }) => body.errors[0].code)).toEqual(Array(6).fill('mask'))
    expect([await stored(), await stored(2)]).toEqual([config, null])
  })

  test.each([
    { secrets: { inJson: false } },
    { entities: { Team: { fields: { config: { secret: false } } } } },
  ])('show under %j', async (settings) => {
    expect((await reconfigured(app, settings)('GET', '/api/data/Team/1')).body.values.config).toBe(config)
  })
})

test.runIf(providers.includes('postgresql'))(
  'a list of jsonb and a column that the schema lacks are covered',
  async () => {
    await using app = await openRaw({
      provider: 'postgresql',
      schemaText: 'model Job {\n id Int @id\n steps Json[]\n @@map("job")\n}',
      sql: `create table job (id int primary key, steps jsonb[], extra jsonb);
      insert into job values (1, array['{"n":1,"token":"hush-1"}', '{"n":2,"token":"hush-2"}']::jsonb[], null),
        (2, '{}', '{"token":"hush-3"}')`,
    })
    const { steps } = (await app.api('GET', '/api/data/Job/1')).body.values
    expect(steps.join()).not.toContain('hush')
    await app.api('PATCH', '/api/data/Job/1', { values: { steps: steps.toReversed() } })
    expect(await app.sql(`select steps[1]->>'token' as t from job where id = 1`)).toEqual([{ t: 'hush-2' }])
    expect((await app.api('DELETE', '/api/data/Job/2')).status).toBe(204)
    expect(await historyText(app)).not.toContain('hush')
  },
)

test('history hides what was recorded before it became a secret', async () => {
  await using app = await openSite('sqlite')
  const open = { secret: false }
  const before = reconfigured(app, {
    secrets: { inJson: false },
    entities: {
      Team: { label: '{accessCode}', fields: { credentials: open } },
      InviteCode: { fields: { code: open } },
    },
  })
  const values = { id: 1, name: 'Ash', config, credentials: '"hush-3"', accessCode: 'hush-4' }
  await before('POST', '/api/data/Team', { values })
  await before('PATCH', '/api/data/Team/1', {
    values: { config: `{"token":"hush-5","a":"${'x'.repeat(3000)}"}` },
  })
  await before('POST', '/api/data/InviteCode', { values: { code: 'hush-6' } })
  await before('PATCH', '/api/data/InviteCode/hush-6', { values: { note: 'Spare' } })
  await before('DELETE', '/api/data/Team/1')
  const { body, bytes } = await app.api('GET', '/api/history')
  expect(body.entries).toHaveLength(5)
  expect(bytes.toString()).toContain('a.test')
  expect(bytes.toString()).not.toContain('hush')
})

test('a record whose key is a secret is created, edited and deleted without showing it', async () => {
  await using app = await openSite('sqlite')
  const created = await app.api('POST', '/api/data/InviteCode', { values: { code: 'hush' } })
  const address = `/api/data/InviteCode/${created.body.key}`
  const edited = await app.api('PATCH', address, { values: { note: 'Spare' } })
  expect(await app.sql('select * from invite_code')).toEqual([{ code: 'hush', note: 'Spare' }])
  expect(JSON.stringify([created.body, edited.body])).not.toContain('hush')
  await app.api('DELETE', address)
  expect(await app.sql('select * from invite_code')).toEqual([])
  expect(await historyText(app)).not.toContain('hush')
})
