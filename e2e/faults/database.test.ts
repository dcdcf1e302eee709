import { closeSync, openSync, writeSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createDatabase, providers, serve, serveFixture } from '@/e2e/support'
import { bill, schemaText } from './ledger'

const setup = `INSERT INTO "Tag" (name) VALUES ('a'), ('b')`
const rename = (app, key, name) => app.api('PATCH', `/api/data/Tag/${key}`, { values: { name } })
const unavailable = (words) => ({
  status: 503,
  body: { errors: [{ message: expect.stringContaining(words) }] },
})

test('a SQLite file that another program has locked is a 503 until it lets go', async () => {
  const app = await serveFixture({ schemaText, setup })
  onTestFinished(app.close)
  await app.sql('BEGIN EXCLUSIVE')
  const replies = await Promise.all([rename(app, 1, 'x'), app.api('GET', '/api/data/Tag')])
  expect(replies).toMatchObject([unavailable('locked'), unavailable('locked')])
  await app.sql('ROLLBACK')
  expect((await rename(app, 1, 'y')).status).toBe(200)
  expect(await app.sql('SELECT name FROM "Tag" WHERE id = 1')).toEqual([{ name: 'y' }])
})

test('a read-only SQLite file is read, and a write says why it is refused', async () => {
  const database = await createDatabase('sqlite', schemaText)
  await database.script(setup)
  // Permissions do not bind root. SQLite also opens a file read-only if its header has a later write version.
  const file = openSync(database.url.slice('file:'.length), 'r+')
  writeSync(file, Buffer.of(3), 0, 1, 18)
  closeSync(file)
  const app = await serve([database.url, '--schema', database.schemaPath])
  onTestFinished(() => app.close().then(database.drop))
  expect(await rename(app, 1, 'x')).toMatchObject({ status: 403, body: { errors: [{ code: 'readOnly' }] } })
  expect((await app.api('GET', '/api/data/Tag')).body.rows).toMatchObject([{ label: 'a' }, { label: 'b' }])
})

/** Each of two saves holds its own tag, waits for the other to do so, and then wants the other's. */
const crossing = `
let arrivals = 0
let meet
const met = new Promise((resolve) => (meet = resolve))
export default { entities: { Tag: { on: { async afterUpdate({ db, values }) {
  console.log('attempt', ++arrivals)
  if (arrivals === 2) meet()
  await met
  await db.tag.update({ where: { id: 3 - values.id }, data: { name: 'by ' + values.id } })
} } } } }`

const slow = (statement) => `export default {
  limits: { querySeconds: 1 },
  entities: { Bill: { on: { afterCreate: ({ db, values }) => values.name === 'slow' && db.$queryRaw\`${statement}\` } } },
}`

describe.each(providers.filter((provider) => provider !== 'sqlite'))('%s', (provider) => {
  test('two saves that deadlock are both stored', async () => {
    const app = await serveFixture({ schemaText, setup, provider, config: crossing })
    onTestFinished(app.close)
    const replies = await Promise.all([rename(app, 1, 'one'), rename(app, 2, 'two')])
    expect(replies.map(({ status }) => status)).toEqual([200, 200])
    await expect.poll(app.output).toContain('attempt 3')
    const names = (await app.sql('SELECT name FROM "Tag" ORDER BY id')).map(({ name }) => name)
    expect([
      ['one', 'by 1'],
      ['by 2', 'two'],
    ]).toContainEqual(names)
  })

  test('a slow statement is stopped by name, in a save and in a read', async () => {
    const statement =
      provider === 'mysql' ? 'SELECT 1 FROM Bill WHERE SLEEP(20)' : 'SELECT 1 FROM pg_sleep(20)'
    const app = await serveFixture({ schemaText, provider, config: slow(statement) })
    onTestFinished(app.close)
    expect(await app.api('POST', '/api/data/Bill', bill('slow'))).toMatchObject(
      unavailable('limits.querySeconds'),
    )
    expect(await app.sql('SELECT * FROM "Line"')).toEqual([])

    await app.script(provider === 'mysql' ? 'LOCK TABLES "Tag" WRITE' : 'BEGIN; LOCK "Tag"')
    expect(await app.api('GET', '/api/data/Tag')).toMatchObject(unavailable('limits.querySeconds'))
    await app.script(provider === 'mysql' ? 'UNLOCK TABLES' : 'ROLLBACK')
    expect((await app.api('POST', '/api/data/Bill', bill('quick'))).status).toBe(201)
  })
})
