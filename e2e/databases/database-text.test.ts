import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'
import type { OpenRaw } from '@/e2e/support/open-raw'

const keysOf = (reply: { body: { rows?: { key: string }[] } }) =>
  reply.body.rows?.map(({ key }) => key) ?? reply.body
const query = (name: string, value: string) => new URLSearchParams({ [name]: value })

/** Each column's type, a stored text, and another. */
const samples: Record<string, [string, string, string]> = {
  span: ['interval', '10 days', '2 days 03:00:00'],
  during: ['int4range', '[1,5)', '[2,9)'],
  words: ['tsvector', "'a':1 'cat':2", "'dog'"],
  spot: ['point', '(1.5,2)', '(0.1,-3)'],
  area: ['polygon', '((0,0),(1,1),(1,0))', '((0,0),(2,2),(2,0))'],
  home: ['place', '("Main St","(1,2)")', '(,)'],
  extras: ['hstore', '"a"=>"1"', '"b"=>NULL'],
  spans: ['interval[]', '{"1 day",NULL}', '{{01:00:00},{02:00:00}}'],
  spots: ['point[]', '{"(1,2)"}', '{}'],
  network: ['cidr', '10.0.0.0/8', '192.168.0.0/16'],
}
const names = Object.keys(samples)
const texts = (at: 1 | 2) =>
  Object.fromEntries(Object.entries(samples).map(([name, sample]) => [name, sample[at]]))

const sql = `CREATE EXTENSION hstore;
  CREATE TYPE place AS (street text, at point);
  CREATE TABLE thing (id serial PRIMARY KEY, name text, secret_point point,
    ${Object.entries(samples).map(([name, [type]]) => `${name} ${type}`)});
  CREATE INDEX ON thing USING gist (words);
  CREATE TABLE term (length interval PRIMARY KEY, name text);
  CREATE TABLE loan (id int PRIMARY KEY, length interval NOT NULL REFERENCES term ON UPDATE CASCADE);
  INSERT INTO thing (name, secret_point, ${names}) VALUES ('one', '(7,7)', ${Object.values(texts(1)).map((text) => `$$${text}$$`)});
  INSERT INTO term VALUES ('10 days', 'long'), ('2 days', 'short');
  INSERT INTO loan VALUES (1, '2 days')`

const schemaText = `
  model thing {
    id Int @id @default(autoincrement())
    name String?
    secret_point Unsupported("point")?
    ${Object.entries(samples)
      .map(
        ([name, [type]]) =>
          `${name} Unsupported("${type.replace('[]', '')}")${type.endsWith('[]') ? '[]' : '?'}`,
      )
      .join('\n')}
    @@index([words], type: Gist)
  }`

describe.runIf(providers.includes('postgresql')).each([
  ['read from the database', undefined],
  ['Unsupported in the schema', schemaText],
])('PostgreSQL types that Prisma lacks, %s', (_, schemaText) => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider: 'postgresql', sql, schemaText })))
  afterAll(() => app.close())
  const stored = async (id: unknown) =>
    (await app.sql(`SELECT ${names.map((name) => `${name}::text`)} FROM thing WHERE id = ${id}`))[0]

  test('show as text, but for a secret', async () => {
    const { body } = await app.api('GET', '/api/data/thing/1')
    expect(body.values).toMatchObject(texts(1))
    expect(JSON.stringify(body)).not.toContain('(7,7)')
    expect((await app.api('GET', '/api/export/thing?format=csv')).body).not.toContain('(7,7)')
    expect((await app.api('GET', '/api/data/thing?where.secret_point.contains=7')).status).toBe(422)
  })

  test('are filtered, and sorted where the type has an order', async () => {
    const sortable = []
    for (const [name, text] of Object.entries(texts(1))) {
      const list = (operator: string, value: string) =>
        app.api('GET', `/api/data/thing?${query(`where.${name}.${operator}`, value)}`)
      expect([name, keysOf(await list('eq', text))]).toEqual([name, ['1']])
      expect([name, keysOf(await list('contains', text.slice(1, 4)))]).toEqual([name, ['1']])
      expect([name, keysOf(await list('eq', '{("nonsense'))]).toEqual([name, []])
      const { status } = await app.api('GET', `/api/data/thing?sort=${name}`)
      expect([200, 422]).toContain(status)
      if (status === 200) sortable.push(name)
    }
    expect(sortable).toEqual(['span', 'during', 'words', 'extras', 'spans', 'network'])
  })

  test('are created and edited, and only what was edited is written', async () => {
    const { body } = await app.api('POST', '/api/data/thing', { values: texts(1) })
    expect(await stored(body.key)).toEqual(texts(1))
    const statements: string[] = []
    const stop = app.inlay.db.onStatement((statement) => statements.push(statement))
    await app.api('PATCH', `/api/data/thing/${body.key}`, { values: { ...texts(1), name: 'two' } })
    stop()
    expect(statements.filter((text) => text.startsWith('UPDATE'))).toEqual([
      expect.stringMatching(/SET "name" = \$1 WHERE/),
    ])
    await app.api('PATCH', `/api/data/thing/${body.key}`, { values: texts(2), base: texts(1) })
    expect(await stored(body.key)).toEqual(texts(2))
  })

  test("refuse a bad text at its field, in the database's words", async () => {
    for (const [method, route] of [
      ['PATCH', '/api/data/thing/1'],
      ['POST', '/api/data/thing'],
    ] as const) {
      const reply = await app.api(method, route, { values: { span: '1 day', during: '[5,1)' } })
      expect(reply).toMatchObject({
        status: 422,
        body: {
          errors: [
            { path: ['values', 'during'], message: expect.stringContaining('lower bound must be less') },
          ],
        },
      })
    }
    expect(
      (await app.api('PATCH', '/api/data/thing/1', { values: { words: "'open" } })).body.errors,
    ).toMatchObject([{ path: ['values', 'words'] }])
    expect(await stored(1)).toEqual(texts(1))
  })

  test('come back from an export', async () => {
    const { body: file } = await app.api(
      'GET',
      `/api/export/thing?format=csv&where.id.eq=1&columns=id,${names}`,
    )
    await app.sql(`UPDATE thing SET ${names.map((name) => `${name} = NULL`)} WHERE id = 1`)
    const reply = await app.api('POST', '/api/import/thing', Buffer.from(file), {
      'content-type': 'text/csv',
    })
    expect(reply).toMatchObject({ status: 200 })
    expect(await stored(1)).toEqual(texts(1))
  })

  test("stay out of the Prisma client's rows", async () => {
    const client = app.inlay.db.client as { thing: { findFirst(query: object): Promise<unknown> } }
    expect(await client.thing.findFirst({ where: { id: 1 } })).toEqual({ id: 1, name: 'one' })
  })

  test.runIf(!schemaText)('serve as keys', async () => {
    const first = await app.api('GET', '/api/data/term?sort=length&limit=1')
    expect(keysOf(first)).toEqual(['2~20days'])
    expect(keysOf(await app.api('GET', `/api/data/term?sort=length&after=${first.body.next}`))).toEqual([
      '10~20days',
    ])
    expect(keysOf(await app.api('GET', '/api/data/term?q=short'))).toEqual(['2~20days'])
    expect((await app.api('GET', '/api/data/loan/1')).body.relations.term).toMatchObject({ label: 'short' })
    for (const method of ['GET', 'DELETE'])
      expect((await app.api(method, '/api/data/term/soon')).status).toBe(404)

    const created = await app.api('POST', '/api/data/term', {
      values: { length: '1 week' },
      relations: { loan: { create: [{ values: { id: 2 } }] } },
    })
    expect(created.body).toMatchObject({ key: '7~20days' })
    const edited = await app.api('PATCH', '/api/data/term/7~20days', { values: { length: '2 weeks' } })
    expect(edited.body).toMatchObject({ key: '14~20days' })
    expect(await app.sql('SELECT length::text FROM loan WHERE id = 2')).toEqual([{ length: '14 days' }])
    expect((await app.api('DELETE', '/api/data/term/10~20days')).status).toBeLessThan(300)
    expect(await app.sql('SELECT name FROM term ORDER BY length')).toEqual([
      { name: 'short' },
      { name: null },
    ])
  })
})

test
  .runIf(providers.includes('mysql'))
  .each([
    undefined,
    'model site {\n id Int @id\n shape Unsupported("geometry")?\n spot Unsupported("point")\n}',
  ])('a MySQL geometry is edited as well-known text, with its reference system', async (schemaText) => {
  await using app = await openRaw({
    provider: 'mysql',
    schemaText,
    sql: `CREATE TABLE site (id INT PRIMARY KEY, shape GEOMETRY, spot POINT NOT NULL);
      INSERT INTO site VALUES (1, ST_GeomFromText('LINESTRING(0 0,1 1)'), ST_GeomFromText('POINT(1.5 2)', 4326))`,
  })
  const values = { shape: 'LINESTRING(0 0,1 1)', spot: 'SRID=4326;POINT(1.5 2)' }
  expect((await app.api('GET', '/api/data/site/1')).body.values).toMatchObject(values)
  for (const filter of [query('where.spot.eq', values.spot), query('where.shape.contains', 'linestr')])
    expect(keysOf(await app.api('GET', `/api/data/site?${filter}`))).toEqual(['1'])
  for (const bad of [{ shape: 'round' }, { spot: values.shape }]) {
    const reply = await app.api('PATCH', '/api/data/site/1', { values: bad })
    expect(reply.body.errors).toMatchObject([{ path: ['values', ...Object.keys(bad)] }])
  }
  await app.api('PATCH', '/api/data/site/1', { values: { spot: 'SRID=4326;POINT(3 4)' } })
  await app.api('POST', '/api/data/site', { values: { id: 2, spot: 'POINT(5 6)' } })
  expect(
    await app.sql('SELECT ST_AsText(shape) shape, ST_AsText(spot) spot, ST_SRID(spot) srid FROM site'),
  ).toEqual([
    { shape: values.shape, spot: 'POINT(3 4)', srid: 4326 },
    { shape: null, spot: 'POINT(5 6)', srid: 0 },
  ])
})
