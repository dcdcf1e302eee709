import { describe, expect, test } from 'vitest'
import { refused, task, useRules, userWith } from '@/e2e/rules/harness'
import { providers } from '@/e2e/support'

const slugs = (more = {}) => ({
  entities: {
    Project: { address: 'slug', fields: { slug: { slugFrom: ['name'], ...more } } },
    Task: { fields: { slug: { slugFrom: ['title', 'hours'] } } },
  },
})

describe.each(providers)('behaviours on %s', (provider) => {
  const { as, column } = useRules(provider)

  test('a slug is transliterated, stays as it is, and serves as an address', async () => {
    const app = as(slugs())
    const key = await app.create('Project', { name: 'Crème Brûlée' })
    await app.update('Project', key, { values: { name: 'Flan' } })
    expect(await app.read('Project', 'creme-brulee')).toMatchObject({
      key,
      address: 'creme-brulee',
      label: 'Flan',
    })
    await app.update('Project', key, { values: { slug: null } })
    expect(await column('Project', 'slug')).toEqual(['flan'])
  })

  test('a slug follows its source when asked to', async () => {
    const app = as(slugs({ slugFollows: true }))
    const key = await app.create('Project', { name: 'Mill' })
    await app.update('Project', key, { values: { name: 'Old mill' } })
    await app.update('Project', key, { values: { name: 'Old Mill' } })
    expect(await column('Project', 'slug')).toEqual(['old-mill'])
  })

  test('new siblings get different slugs', async () => {
    const rows = [1, 2, 3].map(() => ({ values: { title: 'Roof' } }))
    await as(slugs()).create('Project', { name: 'Mill' }, { tasks: { create: rows } })
    expect(await column('Task', 'slug')).toEqual(['roof-1', 'roof-1-2', 'roof-1-3'])
  })

  test.skipIf(provider === 'sqlite')('a slug and its suffix fit the column', async () => {
    const app = as(slugs())
    for (let at = 0; at < 2; at++) await app.create('Project', { name: 'A very long name for a project' })
    expect(await column('Project', 'slug')).toEqual(['a-very-long-name-for', 'a-very-long-name-f-2'])
  })

  test('simultaneous saves get different slugs', async () => {
    const app = as(slugs())
    await Promise.all(Array.from({ length: 12 }, () => app.create('Project', { name: 'Mill' })))
    expect(new Set(await column('Project', 'slug')).size).toBe(12)
  })

  test('a slug typed by hand is kept, or refused if it is taken', async () => {
    const app = as(slugs())
    await app.create('Project', { name: 'Mill', slug: 'mine' })
    expect(await refused(app.create('Project', { name: 'Barn', slug: 'mine' }))).toMatchObject({
      code: 'unique',
      path: ['values', 'slug'],
    })
  })

  test('timestamps and blame reach nested rows, and a child touches its parent', async () => {
    const config = {
      entities: {
        Project: { timestamps: true, blame: true },
        Task: { timestamps: { touch: ['project'] }, blame: true },
      },
    }
    const [ana, bo] = [as(config, userWith('editor', 'ana')), as(config, userWith('editor', 'bo'))]
    const key = await ana.create('Project', { name: 'Mill' }, { tasks: { create: [task('a')] } })
    const old = '2001-01-01T00:00:00.000Z'
    await as().update('Project', key, { values: { createdAt: old, updatedAt: old } })
    const [child] = (await bo.list('Task')).rows
    await bo.update('Task', child.key, { values: { hours: 3 } })

    const { values, relations } = await bo.read('Project', key)
    const signed = { createdBy: 'ana@example.com', updatedBy: 'bo@example.com' }
    expect(values).toMatchObject({ ...signed, createdAt: old })
    expect(values.updatedAt > old).toBe(true)
    expect(relations.tasks.rows[0].values).toMatchObject({ ...signed, updatedAt: values.updatedAt })
    expect(await refused(bo.update('Project', key, { values: { createdBy: 'bo' } }))).toMatchObject({
      code: 'read_only',
    })
  })

  test('a version is checked and raised', async () => {
    const app = as({ entities: { Project: { version: 'version' } } })
    const key = await app.create('Project', { name: 'Mill' })
    await app.update('Project', key, { values: { name: 'Barn' }, base: { version: 1 } })
    const stale = await refused(
      app.update('Project', key, { values: { owner: 'ana' }, base: { version: 1 } }),
    )
    expect(stale).toMatchObject({ status: 409, theirs: 2, path: ['values', 'version'] })
    expect([await column('Project', 'version'), await column('Project', 'owner')]).toEqual([[2], [null]])
  })
})
