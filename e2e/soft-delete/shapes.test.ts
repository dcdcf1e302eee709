import { expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'

const moments = { sqlite: 'DATETIME', postgresql: 'TIMESTAMP(0)', mysql: 'DATETIME(0)' }
const texts = (rows) => rows.map((row) => Object.values(row).map(Number).join(' '))

test.each(providers)(
  'a moment and a flag move together, in whole seconds and under a version, on %s',
  async (provider) => {
    await using app = await openRaw({
      provider,
      sql: `CREATE TABLE poll (id INT PRIMARY KEY, rev INT NOT NULL, deleted BOOLEAN NOT NULL DEFAULT FALSE, deleted_at ${moments[provider]});
      INSERT INTO poll (id, rev) VALUES (1, 1);`,
      config: { entities: { poll: { softDelete: 'deleted_at', version: 'rev', access: { update: false } } } },
    })
    const state = async () =>
      texts(await app.sql('SELECT rev, deleted, deleted_at IS NOT NULL AS stamped FROM poll'))
    expect((await app.api('DELETE', '/api/data/poll/1', { base: { rev: 0 } })).status).toBe(409)
    const { headers } = await app.api('DELETE', '/api/data/poll/1')
    expect(await state()).toEqual(['2 1 1'])
    await app.api('POST', `/api/history/${headers.get('inlay-entry')}/undo`)
    expect(await state()).toEqual(['3 0 0'])
    await app.api('DELETE', '/api/data/poll/1')
    await app.api('POST', '/api/restore/poll/1')
    expect(await state()).toEqual(['5 0 0'])
  },
)

test.each(providers.filter((provider) => provider !== 'mysql'))(
  'an index over live rows alone lets a value be used again, and then refuses the restore, on %s',
  async (provider) => {
    await using app = await openRaw({
      provider,
      sql: `CREATE TABLE "Room" (id INT PRIMARY KEY, name TEXT NOT NULL, "deletedAt" ${moments[provider]});
        CREATE UNIQUE INDEX live_name ON "Room" (name) WHERE "deletedAt" IS NULL;
        INSERT INTO "Room" (id, name) VALUES (1, 'Hall');`,
      config: { entities: { Room: { softDelete: 'deletedAt' } } },
    })
    await app.api('DELETE', '/api/data/Room/1')
    expect((await app.api('POST', '/api/data/Room', { values: { id: 2, name: 'Hall' } })).status).toBe(201)
    expect((await app.api('POST', '/api/restore/Room/1')).body.errors).toMatchObject([
      { code: 'unique', message: 'Another room already has this name.' },
    ])
    expect(texts(await app.sql('SELECT id FROM "Room" WHERE "deletedAt" IS NULL'))).toEqual(['2'])
  },
)

test('both directions of a symmetric relation are deleted, restored, added again and removed together', async () => {
  await using app = await openRaw({
    provider: 'sqlite',
    schemaText: `
      model Town {
        id    Int    @id
        twins Twin[] @relation("near")
        back  Twin[] @relation("far")
      }
      model Twin {
        nearId    Int
        farId     Int
        deletedAt DateTime?
        near      Town @relation("near", fields: [nearId], references: [id])
        far       Town @relation("far", fields: [farId], references: [id])
        @@id([nearId, farId])
      }`,
    sql: `CREATE TABLE Town (id INTEGER PRIMARY KEY); INSERT INTO Town VALUES (1), (2);
      CREATE TABLE Twin (nearId INT NOT NULL REFERENCES Town, farId INT NOT NULL REFERENCES Town, deletedAt DATETIME, PRIMARY KEY (nearId, farId));`,
    config: {
      entities: { Town: { relations: { twins: { symmetric: true } } }, Twin: { softDelete: 'deletedAt' } },
    },
  })
  const after = async (method, address, body?) => {
    expect((await app.api(method, `/api/${address}`, body)).body.errors).toBeUndefined()
    return texts(await app.sql('SELECT deletedAt IS NOT NULL FROM Twin')).join('')
  }
  const add = { relations: { twins: { create: [{ relations: { far: { link: '2' } } }] } } }
  expect(await after('PATCH', 'data/Town/1', add)).toBe('00')
  expect(await after('DELETE', 'data/Twin/1.2')).toBe('11')
  expect(await after('POST', 'restore/Twin/2.1')).toBe('00')
  expect(await after('PATCH', 'data/Town/1', { relations: { twins: { remove: ['1.2'] } } })).toBe('11')
  expect(await after('PATCH', 'data/Town/1', add)).toBe('00')
  expect(await after('DELETE', 'data/Twin/1.2')).toBe('11')
  expect(await after('DELETE', 'data/Twin/1.2?mode=permanent')).toBe('')
})
