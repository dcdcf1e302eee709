import { describe, expect, test } from 'vitest'
import { refused, task, useRules, userWith } from '@/e2e/rules/harness'
import { providers } from '@/e2e/support'
import { eventNames } from '@/lib/model/config/events'

describe.each(providers)('lifecycle events on %s', (provider) => {
  const { as, column } = useRules(provider)

  test('fire for every row, before any write and after all, listeners for all entities first', async () => {
    const calls = []
    const listen = (who) =>
      Object.fromEntries(
        eventNames
          .filter((name) => name !== 'afterLoad')
          .map((name) => [
            name,
            (event) => void calls.push([who, name, event.entity ?? event.changes.length].join(' ')),
          ]),
      )
    const app = as({ on: listen('all'), entities: { Task: { on: listen('own') } } })
    await app.create('Project', { name: 'Mill' }, { tasks: { create: [task('a')] } })
    expect(calls).toEqual([
      'all beforeCreate Project',
      'all beforeCreate Task',
      'own beforeCreate Task',
      'all afterCreate Project',
      'all afterCreate Task',
      'own afterCreate Task',
      'all beforeCommit 2',
      'own beforeCommit 1',
      'all afterCommit 2',
      'own afterCommit 1',
    ])
  })

  test('see the user, the old values and what changed, and do not fire when nothing does', async () => {
    const seen = []
    const app = as(
      {
        on: {
          beforeUpdate: ({ user, old, values, changed }) =>
            void seen.push([user.role, old.name, values.name, changed]),
        },
      },
      userWith('editor'),
    )
    const key = await app.create('Project', { name: 'Mill' })
    await app.update('Project', key, { values: { name: 'Mill' } })
    await app.update('Project', key, { values: { name: 'Barn', status: 'open' } })
    expect(seen).toEqual([['editor', 'Mill', 'Barn', { name: 'Barn' }]])
  })

  test('can set values, a required one and a foreign key among them', async () => {
    const client = await as().create('Client', { name: 'Acme' })
    const app = as({
      entities: {
        Project: {
          on: { beforeCreate: ({ set }) => set({ clientId: Number(client), createdAt: new Date(0) }) },
        },
        Task: {
          on: {
            beforeCreate: ({ set, values, parent }) => set('slug', `${parent.values.name}-${values.title}`),
          },
        },
      },
    })
    const key = await app.create(
      'Project',
      { name: 'Mill' },
      { tasks: { create: [{ values: { title: 'roof' } }] } },
    )
    expect(await column('Task', 'slug')).toEqual(['Mill-roof'])
    expect((await app.read('Project', key)).values).toMatchObject({
      clientId: Number(client),
      createdAt: '1970-01-01T00:00:00.000Z',
    })
  })

  test('a rejection shows at its nested row, and rolls back what listeners wrote', async () => {
    let committed = false
    const app = as({
      on: { afterCommit: () => (committed = true) },
      entities: {
        Project: {
          on: { afterCreate: ({ db, values }) => db.log.create({ data: { text: `made ${values.id}` } }) },
        },
        Task: {
          on: { afterCreate: ({ values, reject }) => values.hours > 8 && reject('Too long.', 'hours') },
        },
      },
    })
    const refusal = await refused(
      app.create('Project', { name: 'Mill' }, { tasks: { create: [task('a'), task('b', { hours: 9 })] } }),
    )
    expect(refusal).toMatchObject({
      status: 422,
      message: 'Too long.',
      path: ['relations', 'tasks', 'create', 1, 'values', 'hours'],
    })
    expect([await column('Project', 'id'), await column('Log', 'id'), committed]).toEqual([[], [], false])

    const key = await app.create('Project', { name: 'Mill' })
    expect([await column('Log', 'text'), committed]).toEqual([[`made ${key}`], true])
  })

  test('rows that a delete cascades to fire too, and can stop it', async () => {
    const app = as({
      entities: {
        Task: { on: { beforeDelete: ({ old, reject }) => old.private && reject('A private task stays.') } },
      },
    })
    const key = await app.create(
      'Project',
      { name: 'Mill' },
      { tasks: { create: [task('a', { private: true })] } },
    )
    expect(await refused(app.remove('Project', key))).toMatchObject({
      status: 422,
      message: 'A private task stays.',
    })
    expect(await column('Task', 'title')).toEqual(['a'])
  })

  test('a listener that throws or hangs stores nothing', async () => {
    const throwing = as({ on: { afterCreate: () => JSON.parse('{') } })
    await expect(throwing.create('Log', { text: 'x' })).rejects.toThrow(SyntaxError)
    const hanging = as({ limits: { listenerSeconds: 1 }, on: { afterCreate: () => new Promise(() => {}) } })
    expect(await refused(hanging.create('Log', { text: 'x' }))).toMatchObject({
      status: 503,
      message: expect.stringContaining('listenerSeconds'),
    })
    expect(await column('Log', 'id')).toEqual([])
  })

  test('a failure after the commit leaves the save a success', async () => {
    await as({ on: { afterCommit: () => Promise.reject(new Error('The mail server is down')) } }).create(
      'Log',
      { text: 'kept' },
    )
    expect(await column('Log', 'text')).toEqual(['kept'])
  })

  test('afterLoad changes what is shown, and an edit made from that is no conflict', async () => {
    const app = as({
      entities: {
        Project: { on: { afterLoad: ({ values, set }) => set('name', values.name.toUpperCase()) } },
      },
    })
    const key = await app.create('Project', { name: 'Mill' })
    expect((await app.list('Project')).rows[0]).toMatchObject({ label: 'MILL', values: { name: 'MILL' } })
    await app.update('Project', key, { values: (await app.read('Project', key)).values })
    expect(await column('Project', 'name')).toEqual(['Mill'])
    await app.update('Project', key, { values: { name: 'Barn' }, base: { name: 'MILL' } })
    expect(await column('Project', 'name')).toEqual(['Barn'])
  })
})
