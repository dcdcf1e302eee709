import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { openFixture, providers, type OpenFixture } from '@/e2e/support'
import { openDriver } from '@/lib/storage/mysql/driver'
import { createDb } from './connect'
import type { Db } from './types'

const range = (length) => Array.from({ length }, (_, index) => index)
const variants = [...providers, ...(providers.includes('mysql') ? ['mysql without RETURNING'] : [])]

describe.each(variants)('writing on %s', (variant) => {
  let app: OpenFixture
  let db: Db
  beforeAll(async () => {
    app = await openFixture({ fixture: 'values-related', provider: variant.split(' ')[0] })
    db = app.db
    if (variant === app.provider) return
    const driver = await openDriver({ url: app.url, readOnly: false })
    db = createDb(app.schema, app.generated, { ...driver, dialect: { ...driver.dialect, returning: false } })
  })
  beforeEach(async () => {
    for (const table of ['Book', 'authors', 'Tag', 'Shift', 'Day']) await app.sql(`DELETE FROM "${table}"`)
  })
  afterAll(async () => {
    if (db !== app.db) await db.close()
    await app.close()
  })

  async function statementsOf(work) {
    const statements = []
    const stop = db.onStatement((sql) => statements.push(sql))
    await work().finally(stop)
    return statements
  }

  test('rows with different columns come back in order, with their defaults', async () => {
    const rows = [
      { name: 'a' },
      { id: 900_000, age: 3 },
      {},
      { id: 800_000, name: 'd' },
      { name: 'e', rate: '2' },
    ]
    const created = await db.createMany('Author', rows, ['id', 'name', 'age', 'rate'])
    expect(created).toMatchObject([
      { name: 'a', age: null, rate: '0.1' },
      { id: 900_000, name: 'Anonymous', age: 3 },
      { name: 'Anonymous', age: null },
      { id: 800_000, name: 'd' },
      { name: 'e', rate: '2' },
    ])
    for (const { id, name } of created)
      expect(await app.sql('SELECT name FROM authors WHERE id = ?', [id])).toEqual([{ name }])
  })

  test('a missing value is named, and an id of 0 is never replaced', async () => {
    await expect(db.createMany('Book', [{}], [])).rejects.toMatchObject({
      kind: 'notNull',
      fields: ['title'],
    })
    const zero = db.createMany('Author', [{ id: 0 }], ['id'])
    if (app.provider === 'mysql') await expect(zero).rejects.toMatchObject({ fields: ['id'] })
    else expect(await zero).toEqual([{ id: 0 }])
  })

  test('rows may give no column at all', async () => {
    const created = await db.createMany('Ticket', [{}, {}, {}], ['id'])
    expect(created).toEqual(await app.sql('SELECT id FROM "Ticket" ORDER BY id'))
    expect(created).toHaveLength(3)
    expect(await db.createMany('Ticket', [], ['id'])).toEqual([])
  })

  test('ids that Prisma generates come back with their rows', async () => {
    const created = await db.createMany(
      'Book',
      [{ title: 'a' }, { id: 'mine', title: 'b', price: '1' }, { title: 'c' }],
      ['id', 'title'],
    )
    expect(created).toEqual(await app.sql('SELECT id, title FROM "Book" ORDER BY title'))
  })

  test('every kind of generated value is filled in, and differs from row to row', async () => {
    const rows = Array.from({ length: 1500 }, () => ({ level: 'LOW', data: '{}' }))
    const created = await db.createMany('Badge', rows, ['id', 'code', 'serial'])
    expect(created[1499]).toEqual({
      id: expect.stringMatching(/^[\da-f-]{36}$/),
      code: expect.stringMatching(/^[\w-]{12}$/),
      serial: expect.stringMatching(/^.{14}7.{21}$/),
    })
    expect(new Set(created.flatMap(Object.values)).size).toBe(4500)
    expect(await app.sql('SELECT DISTINCT level FROM "Badge"')).toEqual([{ level: 'low' }])
  })

  test('thousands of rows take a few statements, and keep their ids under concurrent inserts', async () => {
    const batches = ['x', 'y', 'z'].map((prefix) => range(5000).map((index) => ({ name: prefix + index })))
    let created
    const statements = await statementsOf(async () => {
      created = await Promise.all(batches.map((rows) => db.createMany('Author', rows, ['id', 'name'])))
    })
    const stored = new Map((await app.sql('SELECT id, name FROM authors')).map(({ id, name }) => [id, name]))
    expect(created.flat().map(({ id }) => stored.get(id))).toEqual(batches.flat().map(({ name }) => name))
    expect(statements.length).toBeLessThanOrEqual(12)
  })

  test('a failure in a later batch stores nothing', async () => {
    const rows = [
      ...range(5000).map((index) => ({ email: `${index}@example.com` })),
      { email: '0@example.com' },
    ]
    await expect(db.createMany('Author', rows, [])).rejects.toMatchObject({ kind: 'unique' })
    expect(await app.sql('SELECT id FROM authors')).toEqual([])
  })

  test('composite keys with a date insert, match and delete', async () => {
    const at = '2021-06-01T08:00:00.500Z'
    await db.createMany('Day', [{ at }], [])
    const rows = range(450).map((slot) => ({ dayAt: at, slot }))
    expect(await db.createMany('Shift', rows, ['dayAt', 'slot'])).toEqual(rows)
    expect(await db.deleteMany('Shift', { OR: rows.slice(0, 200) })).toBe(200)
    expect(await db.count('Shift', { day: { at } })).toBe(250)
  })

  test('an update counts the rows that it matched, and moves @updatedAt', async () => {
    const old = '2001-01-01T00:00:00.000Z'
    const [{ id }] = await db.createMany('Author', [{ name: 'a', createdAt: old, updatedAt: old }], ['id'])
    expect(await db.updateMany('Author', { id }, { name: 'a', updatedAt: old })).toBe(1)
    expect(await db.updateMany('Author', { id }, {})).toBe(1)
    expect(await db.count('Author', { updatedAt: old })).toBe(1)
    expect(await db.updateMany('Author', { id }, { name: 'b' })).toBe(1)
    expect(await db.count('Author', { createdAt: old, updatedAt: { gt: old } })).toBe(1)
  })

  test('a filter that matches nothing changes nothing', async () => {
    await db.createMany('Author', [{}], [])
    expect(await db.updateMany('Author', { OR: [] }, { name: 'b' })).toBe(0)
    expect(await db.deleteMany('Author', { id: { in: [] } })).toBe(0)
    expect(await db.deleteMany('Author', { id: null })).toBe(0)
    expect(await app.sql('SELECT name FROM authors')).toEqual([{ name: 'Anonymous' }])
  })

  test('updates and deletes filter through relations', async () => {
    const [a, b] = await db.createMany('Author', [{ name: 'a' }, { name: 'b' }], ['id'])
    await db.createMany(
      'Book',
      [
        { title: 'one', authorId: a.id },
        { title: 'two', authorId: b.id },
      ],
      [],
    )
    expect(await db.updateMany('Book', { AND: [{ author: { name: 'a' } }] }, { title: 'first' })).toBe(1)
    expect(await db.deleteMany('Book', { author: { name: { $contains: 'B' } } })).toBe(1)
    expect(await app.sql('SELECT title FROM "Book"')).toEqual([{ title: 'first' }])
  })

  test('links agree with Prisma from either side, a self-relation too', async () => {
    const [a, b] = await db.createMany('Author', [{ name: 'a' }, { name: 'b' }], ['id'])
    const [tag] = await db.createMany('Tag', [{ name: 'new' }], ['name'])
    await db.addLinks('Author', 'follows', [
      [a, b],
      [a, b],
    ])
    await db.addLinks('Tag', 'authors', [[tag, a]])
    await db.addLinks('Author', 'tags', [[a, tag]])
    const select = { follows: { select: { id: true } }, followers: true, tags: true }
    expect(await app.prisma.author.findUnique({ where: a, select })).toEqual({
      follows: [b],
      followers: [],
      tags: [tag],
    })
    expect(await db.findLinks('Author', 'followers', [a, b])).toEqual([[b, a]])
    expect(await db.countLinks('Author', 'follows', [b, a])).toEqual([0, 1])
    await db.removeLinks('Author', 'followers', [
      [b, a],
      [a, b],
    ])
    expect(await app.sql('SELECT * FROM "_Following"')).toEqual([])
    await expect(db.addLinks('Author', 'tags', [[a, { name: 'none' }]])).rejects.toMatchObject({
      kind: 'foreignKey',
    })
  })

  test('links are added and removed by the ten thousand', async () => {
    const [author] = await db.createMany('Author', [{}], ['id'])
    const tags = await db.createMany(
      'Tag',
      range(17_000).map((index) => ({ name: `tag ${index}` })),
      ['name'],
    )
    await db.addLinks(
      'Author',
      'tags',
      tags.map((tag) => [author, tag]),
    )
    expect(await db.findLinks('Tag', 'authors', tags)).toHaveLength(17_000)
    await db.removeLinks(
      'Author',
      'tags',
      tags.slice(1000).map((tag) => [author, tag]),
    )
    await db.removeLinks(
      'Tag',
      'authors',
      tags.slice(1, 1000).map((tag) => [tag, author]),
    )
    expect(await app.sql('SELECT "B" FROM "_AuthorToTag"')).toEqual([{ B: 'tag 0' }])
  })
})
