import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest'
import { openDatabase, openFixture, providers, type OpenFixture } from '@/e2e/support'

function gate() {
  let open
  const opened = new Promise((resolve) => (open = resolve))
  return { open, opened }
}

describe.each(providers)('transactions on %s', (provider) => {
  let app: OpenFixture
  beforeAll(async () => void (app = await openFixture({ fixture: 'values-related', provider })))
  beforeEach(async () => void (await app.script('DELETE FROM "Tag"; DELETE FROM authors')))
  afterAll(() => app.close())

  const tags = async () => (await app.sql('SELECT name FROM "Tag" ORDER BY name')).map((row) => row.name)

  test('the Prisma client shares the transaction, and its rollback', async () => {
    const failing = app.db.transaction(async (session) => {
      await session.createMany('Tag', [{ name: 'ours' }], [])
      const [seen] = await Promise.all([
        session.client.tag.findMany(),
        session.client.tag.create({ data: { name: 'theirs', authors: { create: {} } } }),
      ])
      expect(seen).toContainEqual({ name: 'ours' })
      expect(await session.count('Tag', {})).toBe(2)
      expect((await session.client.author.findFirst()).createdAt).toBeInstanceOf(Date)
      expect(await app.prisma.tag.count()).toBe(0)
      throw new Error('stop')
    })
    await expect(failing).rejects.toThrow('stop')
    expect(await tags()).toEqual([])
  })

  test('other requests neither see an open transaction nor share its fate', async () => {
    const [written, finish] = [gate(), gate()]
    const failing = app.db.transaction(async (session) => {
      await session.createMany(
        'Tag',
        Array.from({ length: 20_000 }, (_, index) => ({ name: String(index).padEnd(150, '.') })),
        [],
      )
      written.open()
      await finish.opened
      throw new Error('stop')
    })
    await written.opened
    expect(await app.db.count('Tag', {})).toBe(0)
    const others = [
      app.db.createMany('Tag', [{ name: 'a' }], []),
      app.prisma.tag.create({ data: { name: 'b' } }).then(),
    ]
    finish.open()
    await expect(failing).rejects.toThrow('stop')
    await Promise.all(others)
    expect(await tags()).toEqual(['a', 'b'])
  })

  test('a locked read makes concurrent increments add up', async () => {
    const [{ id }] = await app.db.createMany('Author', [{ age: 0 }], ['id'])
    const increment = () =>
      app.db.transaction(async (session) => {
        await session.count('Author', {})
        const where = { id, books: { none: {} } }
        const [{ age }] = await session.findMany('Author', { select: ['age'], where, take: 1, lock: true })
        await session.updateMany('Author', { id }, { age: age + 1 })
      })
    await Promise.all(Array.from({ length: 30 }, increment))
    expect(await app.sql('SELECT age FROM authors')).toEqual([{ age: 30 }])
  })

  test('a session cannot be used once its transaction has ended', async () => {
    const session = await app.db.transaction(async (session) => session)
    await expect(session.createMany('Tag', [{ name: 'late' }], [])).rejects.toThrow('ended')
    await expect(session.client.tag.create({ data: { name: 'late' } })).rejects.toThrow()
    expect(await tags()).toEqual([])
  })

  test('a swallowed failure never turns into a commit that stored nothing', async () => {
    const committed = await app.db
      .transaction(async (session) => {
        await session.createMany('Tag', [{ name: 'a' }], [])
        await session.client.tag.create({ data: { name: 'a' } }).catch(() => undefined)
      })
      .then(
        () => true,
        () => false,
      )
    expect(committed).toBe(provider !== 'postgresql')
    expect(await tags()).toEqual(committed ? ['a'] : [])
  })

  test.skipIf(provider === 'sqlite')('a deadlock is one to retry', async () => {
    const rows = await app.db.createMany('Author', [{}, {}], ['id'])
    const locked = [gate(), gate()]
    const results = await Promise.allSettled(
      [0, 1].map((side) =>
        app.db.transaction(async (session) => {
          await session.updateMany('Author', rows[side], { age: side })
          locked[side].open()
          await locked[1 - side].opened
          await session.updateMany('Author', rows[1 - side], { age: side })
        }),
      ),
    )
    expect(results.flatMap((result) => result.reason?.kind ?? [])).toEqual(['retry'])
    expect(await app.sql('SELECT DISTINCT age FROM authors')).toHaveLength(1)
  })

  test.skipIf(provider === 'sqlite')(
    'dropped connections fail their transaction, and are replaced',
    async () => {
      async function dropConnections() {
        if (provider === 'postgresql') {
          const others = 'datname = current_database() AND pid <> pg_backend_pid()'
          return app.sql(`SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE ${others}`)
        }
        const others = await app.sql(
          'SELECT id FROM information_schema.processlist WHERE db = DATABASE() AND id <> CONNECTION_ID()',
        )
        for (const { id } of others) await app.sql(`KILL ${id}`)
      }
      const failing = app.db.transaction(async (session) => {
        await session.createMany('Tag', [{ name: 'lost' }], [])
        await dropConnections()
      })
      await expect(failing).rejects.toMatchObject({ kind: 'unavailable' })
      await vi.waitFor(() => app.db.createMany('Tag', [{ name: 'kept' }], []), { timeout: 20_000 })
      expect(await tags()).toEqual(['kept'])
    },
  )

  test('a read-only connection refuses every way of writing', async () => {
    const { db, prisma } = await openDatabase(app, true)
    const readOnly = { kind: 'readOnly' }
    await expect(db.createMany('Tag', [{ name: 'a' }], [])).rejects.toMatchObject(readOnly)
    await expect(
      db.transaction((session) => session.client.tag.create({ data: { name: 'a' } })),
    ).rejects.toMatchObject(readOnly)
    await expect(prisma.tag.createMany({ data: [{ name: 'a' }] })).rejects.toThrow()
    expect(await db.transaction((session) => session.count('Tag', {}))).toBe(0)
    await db.close()
    expect(await tags()).toEqual([])
  })
})
