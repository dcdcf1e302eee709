import { expect, test } from 'vitest'
import { providers } from '@/e2e/support'
import { openRaw } from '@/e2e/support/open-raw'

test.each(providers)(
  'the browser’s lists and exports are newest first on %s, and the API’s are not',
  async (provider) => {
    const table = (name: string) => `CREATE TABLE ${name} (id int PRIMARY KEY, created_at date NOT NULL);
    INSERT INTO ${name} VALUES (1, '2024-02-01'), (2, '2024-03-01'), (3, '2024-01-01'), (4, '2024-02-01');`
    await using app = await openRaw({
      provider,
      sql: table('note') + table('memo'),
      config: { entities: { memo: { list: { sort: 'id' } } } },
    })
    const get = async (route: string) => (await app.api('GET', `/api/${route}`)).body
    const keys = async (query: string) => (await get(`data/${query}`)).rows.map(({ key }) => key).join()
    expect(await keys('note')).toBe('1,2,3,4')
    expect(await keys('memo?newest=1')).toBe('1,2,3,4')
    expect(await keys('note?newest=1&sort=-id')).toBe('4,3,2,1')
    const first = await get('data/note?newest=1&limit=2')
    expect(first).toMatchObject({ sort: '-created_at', rows: [{ key: '2' }, { key: '4' }] })
    expect(await keys(`note?newest=1&after=${first.next}`)).toBe('1,3')
    expect((await get('export/note?newest=1&format=json')).map(({ id }) => id)).toEqual([2, 4, 1, 3])
  },
)

test('many rows with no index on their time go by their key', async () => {
  const table = (
    name: string,
    key: string,
  ) => `CREATE TABLE ${name} (id ${key} PRIMARY KEY NOT NULL, created_at date, n int);
    WITH RECURSIVE s(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM s WHERE i <= 50000)
    INSERT INTO ${name} SELECT i, '2024-01-01', i FROM s;`
  const sql = `${table('plain', 'integer')} ${table('coded', 'text')} ${table('dated', 'integer')} CREATE INDEX by_time ON dated (created_at)`
  await using app = await openRaw({ provider: 'sqlite', sql })
  const sortOf = async (query: string) => (await app.api('GET', `/api/data/${query}&newest=1`)).body.sort
  expect(await sortOf('plain?limit=1')).toBe('-id')
  expect(await sortOf('dated?limit=1')).toBe('-created_at')
  expect(await sortOf('coded?limit=1')).toBe('-id')
  expect(await sortOf('coded?where.n.lt=9')).toBe('-created_at')
})
