import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openFixture, providers, type OpenFixture } from '@/e2e/support'
import { DbError } from '@/lib/storage/sql/error'

const names = ['Élan', 'elan', 'a_b', 'axb', '100%', 'c:\\é[*]', 'ΟΔΟΣ', 'wow!']

describe.each(providers)('reading on %s', (provider) => {
  let app: OpenFixture
  beforeAll(async () => {
    app = await openFixture({ fixture: 'values-related', provider })
    await app.db.createMany(
      'Author',
      names.map((name, index) => ({ name, age: index || null })),
      [],
    )
    await app.db.createMany(
      'Book',
      [
        { title: 'a', authorId: 2, price: '0.1' },
        { title: 'b', authorId: 2, price: '0.2' },
        { title: 'c', authorId: 3 },
        { title: 'd' },
      ],
      [],
    )
  })
  afterAll(() => app.close())

  const authors = async (where) =>
    (
      await app.db.findMany('Author', {
        select: ['name'],
        where,
        orderBy: [{ path: ['id'], descending: false }],
      })
    ).map((row) => row.name)
  const books = async (where) =>
    (await app.db.findMany('Book', { select: ['title'], where })).map((row) => row.title).sort()

  test.each([
    [{ $contains: 'élan' }, ['Élan']],
    [{ $contains: 'LAN' }, ['Élan', 'elan']],
    [{ $startsWith: 'éL' }, ['Élan']],
    [{ $startsWith: 'lan' }, []],
    [{ $contains: 'a_b' }, ['a_b']],
    [{ $contains: '%' }, ['100%']],
    [{ $contains: '!' }, ['wow!']],
    [{ $contains: '\\' }, ['c:\\é[*]']],
    [{ $contains: '\\É[*]' }, ['c:\\é[*]']],
    [{ $contains: 'é*' }, []],
    [{ $contains: 'οδος' }, ['ΟΔΟΣ']],
    [{ $contains: 'a\0' }, []],
    [{ $contains: 'a', not: { $contains: 'b' } }, ['Élan', 'elan']],
  ])('text search %j', async (name, found) => {
    expect(await authors({ name })).toEqual(found)
  })

  test('empty filters mean the same at any depth', async () => {
    expect(await authors({ OR: [] })).toEqual([])
    expect(await authors({ AND: [{ OR: [] }] })).toEqual([])
    expect(await authors({ OR: [{}, { id: 1 }] })).toEqual(names)
    expect(await authors({ NOT: { OR: [] }, id: undefined })).toEqual(names)
    expect(await authors({ id: { in: [] } })).toEqual([])
    expect(await authors({ id: { notIn: [] } })).toEqual(names)
    expect(await authors({ books: { some: { OR: [] } } })).toEqual([])
    expect(await authors({ books: { some: {} } })).toEqual(['elan', 'a_b'])
    expect(await authors({ books: { every: { OR: [] } } })).toHaveLength(6)
    expect(await books({ author: { is: {} } })).toEqual(['a', 'b', 'c'])
    expect(await books({ author: { OR: [] } })).toEqual([])
  })

  test('null matches nothing in a required column', async () => {
    expect(await authors({ name: null })).toEqual([])
    expect(await authors({ name: { not: null } })).toEqual(names)
    expect(await authors({ age: null })).toEqual(['Élan'])
  })

  test('filters reach through relations', async () => {
    expect(await books({ author: { name: { $contains: 'ELAN' } } })).toEqual(['a', 'b'])
    expect(await books({ author: null })).toEqual(['d'])
    expect(await books({ author: { isNot: { id: 2 } } })).toEqual(['c', 'd'])
    expect(await authors({ books: { some: { price: { gt: '0.1' } } }, OR: [{ id: 2 }, { id: 3 }] })).toEqual([
      'elan',
    ])
    expect(await authors({ NOT: [{ id: { gt: 2 } }, { id: 1 }] })).toEqual(['elan'])
    expect(await authors({ NOT: { id: 1, name: 'axb' } })).toEqual(names)
    expect(await authors({ name: { startsWith: 'ax' } })).toEqual(['axb'])
    expect(await authors({ id: { gt: app.prisma.author.fields.age } })).toHaveLength(7)
  })

  test.each([
    [{ nope: 1 }],
    [{ name: { like: 'a' } }],
    [{ age: { gt: {} } }],
    [{ books: { id: 'a' } }],
    [{ AND: 3 }],
  ])('the invalid filter %j is an ordinary error', async (where) => {
    const error = await authors(where).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(Error)
    expect(error).not.toBeInstanceOf(DbError)
  })

  test('sorts through a relation, and pages', async () => {
    const orderBy = [
      { path: ['author', 'createdAt'], descending: true },
      { path: ['author', 'age'], descending: true },
      { path: ['title'], descending: false },
    ]
    const query = { select: ['title'], where: { authorId: { not: null } }, orderBy }
    expect(await app.db.findMany('Book', { ...query, take: 2 })).toEqual([{ title: 'c' }, { title: 'a' }])
    expect(await app.db.findMany('Book', { ...query, skip: 2 })).toEqual([{ title: 'b' }])
  })

  test('says where NULL sorts', async () => {
    const [first] = await app.db.findMany('Author', {
      select: ['age'],
      orderBy: [{ path: ['age'], descending: true }],
      take: 1,
    })
    expect(first.age === null).toBe(app.db.nullIsLargest)
  })

  test('an in-list of any length is one statement', async () => {
    const ids = Array.from({ length: 70_000 }, (_, index) => index + 3)
    const statements = []
    const stop = app.db.onStatement((sql) => statements.push(sql))
    const where = { id: { in: ids }, name: { notIn: [...ids.map(String), 'wow!'] } }
    const rows = await app.db.findMany('Author', {
      select: ['id'],
      where,
      orderBy: [{ path: ['id'], descending: true }],
      take: 2,
    })
    stop()
    expect(rows).toEqual([{ id: 7 }, { id: 6 }])
    expect(statements).toHaveLength(1)
  })

  test('an OR of composite keys may pass a thousand parameters', async () => {
    const OR = Array.from({ length: 600 }, (_, authorId) => ({ authorId, title: 'a' }))
    expect(await books({ OR })).toEqual(['a'])
  })

  test('counts, up to a limit', async () => {
    expect(await app.db.count('Author', {})).toBe(8)
    expect(await app.db.count('Author', { age: { gt: 1 } }, 3)).toBe(3)
    expect(await app.db.count('Author', { OR: [] })).toBe(0)
  })

  test('groups with exact sums', async () => {
    const query = { by: ['authorId'], where: { authorId: 2 }, sum: ['price', 'authorId'], max: ['title'] }
    expect(await app.db.group('Book', query)).toEqual([
      { values: { authorId: 2 }, count: 2, sum: { price: '0.3', authorId: 4 }, max: { title: 'b' } },
    ])
    expect(await app.db.group('Book', { by: ['authorId'] })).toHaveLength(3)
    const [{ createdAt }] = await app.db.findMany('Author', { select: ['createdAt'], take: 1 })
    expect(await app.db.group('Author', { by: ['createdAt'], max: ['createdAt'] })).toEqual([
      { values: { createdAt }, count: 8, sum: {}, max: { createdAt } },
    ])
  })
})
