import { describe, expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'

const caseless = { sqlite: 'TEXT COLLATE NOCASE', postgresql: 'citext', mysql: 'VARCHAR(20)' }

test.each(providers)('a child spelt in another case belongs to its parent on %s', async (provider) => {
  await using app = await openRaw({
    provider,
    sql: `${provider === 'postgresql' ? 'CREATE EXTENSION citext;' : ''}
      CREATE TABLE city (name ${caseless[provider]} PRIMARY KEY);
      CREATE TABLE street (id INT PRIMARY KEY, width INT, city_name ${provider === 'sqlite' ? 'TEXT' : caseless[provider]},
        FOREIGN KEY (city_name) REFERENCES city (name) ON DELETE CASCADE);
      INSERT INTO city VALUES ('Oslo'), ('Rome');
      INSERT INTO street VALUES (1, 1, 'OSLO'), (2, 1, 'Oslo'), (3, 1, 'rome')`,
  })
  const get = async (route: string) => (await app.api('GET', `/api/data/${route}`)).body
  expect((await get('street/1')).relations.city).toMatchObject({ key: 'Oslo', label: 'Oslo' })
  expect((await get('city/Oslo')).relations.street.rows).toMatchObject([{ key: '1' }, { key: '2' }])
  expect((await get('city?sort=name')).rows).toMatchObject(
    [2, 1].map((count) => ({ relations: { street: { total: { count } } } })),
  )
  expect((await get('street?where.city.eq=Oslo')).rows).toHaveLength(2)
  const saved = await app.api('PATCH', '/api/data/city/Oslo', {
    relations: { street: { update: [{ key: '1', values: { width: 5 } }] } },
  })
  expect(saved.body).not.toHaveProperty('errors')
  expect(await app.sql('SELECT * FROM street WHERE id = 1')).toEqual([{ id: 1, width: 5, city_name: 'OSLO' }])
})

describe('on SQLite', () => {
  test('a foreign key of another type than its target is a relation, and keeps its own type', async () => {
    await using app = await openRaw({
      provider: 'sqlite',
      sql: `CREATE TABLE owner (id INTEGER PRIMARY KEY, name TEXT);
        CREATE TABLE pet (id INTEGER PRIMARY KEY, name TEXT, owner_id TEXT REFERENCES owner ON DELETE CASCADE);
        CREATE TABLE car (id INTEGER PRIMARY KEY, owner_id REFERENCES owner ON DELETE CASCADE);
        INSERT INTO owner VALUES (7, 'Ann'), (8, 'Bo');
        INSERT INTO pet VALUES (1, 'Rex', '7'), (2, 'Tom', '007')`,
    })
    const get = async (route: string) => (await app.api('GET', `/api/data/${route}`)).body
    expect(await get('pet/2')).toMatchObject({
      values: { owner_id: '007' },
      relations: { owner: { label: 'Ann' } },
    })
    expect((await get('owner/7')).relations.pet.rows).toMatchObject([{ key: '1' }, { key: '2' }])
    expect((await get('owner?sort=id')).rows[0].relations.pet.total.count).toBe(2)
    await app.api('PATCH', '/api/data/pet/1', { relations: { owner: { link: '8' } } })
    await app.api('PATCH', '/api/data/owner/8', {
      relations: { pet: { create: [{}] }, car: { create: [{}] } },
    })
    await app.api('PATCH', '/api/data/car/1', { relations: { owner: { link: '7' } } })
    const edited = await app.api('PATCH', '/api/data/owner/7', {
      relations: { pet: { update: [{ key: '2', values: { name: 'Tim' } }] } },
    })
    expect(edited.body).not.toHaveProperty('errors')
    expect(
      await app.sql('SELECT quote(owner_id) AS id FROM pet UNION ALL SELECT quote(owner_id) FROM car'),
    ).toEqual(["'8'", "'007'", "'8'", '7'].map((id) => ({ id })))
  })

  test('a blob in a text key is opened, edited, referred to and paged past', async () => {
    await using app = await openRaw({
      provider: 'sqlite',
      sql: `CREATE TABLE tag (code TEXT PRIMARY KEY, name TEXT);
        CREATE TABLE post (id INTEGER PRIMARY KEY, code TEXT REFERENCES tag);
        INSERT INTO tag VALUES ('a', 'text'), (x'61', 'twin'), (x'ff00', 'bytes');
        INSERT INTO post VALUES (1, 'a')`,
    })
    const keys: string[] = []
    for (let after = ''; after !== null;) {
      const { body } = await app.api('GET', `/api/data/tag?sort=code&limit=1&after=${after}`)
      keys.push(body.rows[0].key)
      after = keys.length < 5 ? body.next : null
    }
    expect(keys).toEqual(['a', 'X~2761~27', 'X~27FF00~27'])
    await app.api('PATCH', `/api/data/tag/${keys[1]}`, { values: { name: 'edited' } })
    const linked = await app.api('PATCH', '/api/data/post/1', { relations: { tag: { link: keys[2] } } })
    expect(linked.body.relations.tag.label).toBe('bytes')
    expect(await app.sql('SELECT name FROM tag ORDER BY code')).toEqual([
      { name: 'text' },
      { name: 'edited' },
      { name: 'bytes' },
    ])
    expect(await app.sql('SELECT quote(code) AS code FROM post')).toEqual([{ code: "X'FF00'" }])
  })
})
