import { describe, expect, test } from 'vitest'
import { refused, userWith } from '@/e2e/rules/harness'
import { forecastDelete } from '@/lib/features/history/forecast'
import { readHistory } from '@/lib/features/history/read/feed'
import { saveBulk } from '@/lib/records/write/bulk'
import { unique, useFixture } from './harness'

const task = (title, more = {}) => ({ ref: title, values: { title, slug: unique('t'), ...more } })
const ids = (entries) => entries.map(({ id }) => id)

describe('an entry', () => {
  const { as } = useFixture({ fixture: 'rules' })

  test('has who, when, and the old and new values, with the labels of the time for foreign keys', async () => {
    const me = as(userWith('editor', 'erin'))
    const [acme, zenith] = [
      await me.create('Client', { name: 'Acme' }),
      await me.create('Client', { name: 'Zenith' }),
    ]
    const { key } = await me.create('Project', { name: 'Roof', clientId: Number(acme.key) })
    const started = new Date().toISOString()
    const { entry } = await me.update('Project', key, { budget: '10.50' }, { client: { link: zenith.key } })
    await me.remove('Client', acme.key)
    await me.update('Client', zenith.key, { name: 'Renamed' })
    const read = await me.entry(entry)
    expect(read).toMatchObject({
      user: { id: 'erin', name: 'erin' },
      kind: 'form',
      counts: [{ entity: 'Project', action: 'update', count: 1 }],
    })
    expect(read.at >= started).toBe(true)
    expect(read.changes).toEqual([
      {
        action: 'update',
        row: { entity: 'Project', key, label: 'Roof' },
        members: expect.arrayContaining([
          { name: 'budget', before: { value: null }, after: { value: '10.5' } },
          {
            name: 'client',
            before: { row: { entity: 'Client', label: 'Acme' } },
            after: { row: { entity: 'Client', key: zenith.key, label: 'Zenith' } },
          },
        ]),
      },
    ])
  })

  test('is not made by a save that changes nothing, or that is refused', async () => {
    const me = as()
    const { key, entry } = await me.create('Client', { name: 'Same' })
    expect((await me.update('Client', key, { name: 'Same' })).entry).toBeUndefined()
    await refused(me.update('Client', key, { name: null }))
    await refused(
      as(undefined, { on: { beforeCommit: ({ reject }) => reject('No') } }).update('Client', key, {
        name: 'Other',
      }),
    )
    expect((await me.history())[0].id).toBe(entry)
  })

  test('shows on a record whose inline rows or links changed, and on a row that was changed inside another', async () => {
    const me = as()
    const project = await me.create('Project', { name: 'Wall' }, { tasks: { create: [task('Dig')] } })
    const direct = await me.update('Task', project.refs.Dig, { hours: 2 })
    const nested = await me.update(
      'Project',
      project.key,
      {},
      { tasks: { update: [{ key: project.refs.Dig, values: { hours: 3 } }] } },
    )
    const linked = await me.create('Label', { name: 'Big' }, { projects: { link: [project.key] } })
    const entries = [nested.entry, direct.entry, project.entry]
    expect(ids(await me.history({ entity: 'Project', key: project.key }))).toEqual([linked.entry, ...entries])
    expect(ids(await me.history({ entity: 'Task', key: project.refs.Dig }))).toEqual(entries)
  })

  test('follows a record to its new key', async () => {
    const me = as()
    const made = await me.create('Log', { text: 'First' })
    const moved = await me.update('Log', made.key, { id: 700 })
    expect(ids(await me.history({ entity: 'Log', key: '700' }))).toEqual([moved.entry, made.entry])
  })

  test('of a bulk edit is one, and shows each record only its own part', async () => {
    const me = as()
    const keys = []
    for (let at = 0; at < 12; at++) keys.push((await me.create('Client', { name: `Bulk ${at}` })).key)
    await saveBulk(me.context, me.entity('Client'), { keys, change: { values: { region: 'south' } } })
    const [whole] = await me.history()
    expect(whole).toMatchObject({ kind: 'bulk', counts: [{ count: 12 }], more: 4 })
    expect((await me.entry(whole.id, {}, 8)).changes.map(({ row }) => row.key)).toEqual(keys.slice(8))
    expect((await me.history({ entity: 'Client', key: keys[10] }))[0]).toMatchObject({
      id: whole.id,
      more: 0,
      changes: [{ row: { label: 'Bulk 10' } }],
    })
  })

  test('is found by entity and user, a page at a time', async () => {
    const me = as(userWith('editor', 'pat'))
    const made = []
    for (let at = 0; at < 5; at++) {
      made.unshift((await me.create('Log', { text: `Line ${at}` })).entry)
      await me.create('Label', { name: 'Other entity' })
      await as().create('Log', { text: 'Other user' })
    }
    const pages = []
    for (let after; after !== null;) {
      const page = await readHistory(me.context, { entity: 'Log', user: 'pat' }, { after, limit: 2 })
      pages.push(ids(page.entries))
      after = page.next
    }
    expect(pages).toEqual([made.slice(0, 2), made.slice(2, 4), made.slice(4)])
  })
})

describe('under permissions, history', () => {
  const unlessAdmin =
    (where) =>
    ({ user }) =>
      user.role === 'admin' || where
  const config = {
    entities: {
      Project: {
        label: '{name} {budget}',
        fields: { budget: { access: { read: ['admin'] } }, status: { access: { write: ['admin'] } } },
      },
      Task: { access: { read: unlessAdmin({ private: false }) } },
      Client: { access: { read: unlessAdmin({ region: 'north' }) } },
      Label: { access: { read: ['admin'] } },
    },
  }
  const { as, dump } = useFixture({ fixture: 'rules', config })
  const editor = () => as(userWith('editor'))

  test('shows no value, label or count of what the user may not read', async () => {
    const { key, entry } = await as().create(
      'Project',
      { name: 'Bridge', budget: '98765.43' },
      {
        client: { create: { values: { name: 'Hidden client', region: 'south' } } },
        tasks: { create: [task('Open'), task('Hidden task', { private: true })] },
        labels: { create: [{ values: { name: 'Hidden label' } }] },
      },
    )
    const seen = await editor().entry(entry)
    expect(seen.counts).toEqual([
      { entity: 'Project', action: 'create', count: 1 },
      { entity: 'Task', action: 'create', count: 1 },
    ])
    expect(seen.changes.map(({ row }) => row.label)).toEqual(['Bridge', 'Open'])
    const all = [
      seen,
      await editor().history(),
      await editor().history({ entity: 'Project', key }),
      await refused(editor().undo(entry)),
    ]
    expect(JSON.stringify(all)).not.toMatch(/Hidden|98765\.43|budget|Label/)
  })

  test('leaves out an entry with nothing in it to see', async () => {
    const { key, entry, refs } = await as().create(
      'Project',
      { name: 'Quiet' },
      { tasks: { create: [task('Hush', { private: true })] } },
    )
    const unseen = [
      await as().update('Project', key, { budget: '1' }),
      await as().update('Task', refs.Hush, { hours: 9 }),
    ]
    for (let at = 0; at < 25; at++) await as().create('Label', { name: 'Noise' })
    expect((await editor().history())[0].id).toBe(entry)
    expect(ids(await editor().history({ entity: 'Project', key }))).toEqual([entry])
    for (const other of unseen) {
      expect((await refused(editor().entry(other.entry))).status).toBe(404)
      expect((await refused(editor().undo(other.entry))).status).toBe(404)
    }
    expect((await refused(editor().history({ entity: 'Task', key: refs.Hush }))).status).toBe(404)
    expect((await refused(editor().history({ entity: 'Label' }))).status).toBe(404)
  })

  test('hides a deleted row under a rule on rows, even once a readable row has its key', async () => {
    const { key } = await as().create('Client', { name: 'Southerner', region: 'south' })
    await as().remove('Client', key)
    const { entry } = await as().create('Client', { id: Number(key), name: 'Northerner' })
    expect(ids(await editor().history({ entity: 'Client', key }))).toEqual([entry])
    expect(JSON.stringify(await editor().history())).not.toContain('Southerner')
  })

  test('lets the author undo a delete that it can no longer show them', async () => {
    const { key } = await editor().create('Client', { name: 'Mine' })
    const before = await dump()
    const { entry } = await editor().remove('Client', key)
    expect((await refused(as(userWith('editor', 'other')).undo(entry))).status).toBe(404)
    await editor().undo(entry)
    expect(await dump()).toEqual(before)
  })

  test('undoes nothing that the user could not write, and says so before a delete', async () => {
    const { key } = await as().create('Project', { name: 'Guarded' })
    const { entry } = await as().update('Project', key, { status: 'closed' })
    const before = await dump()
    expect((await refused(editor().undo(entry))).status).toBe(403)
    expect(await refused(as(userWith('viewer')).undo(entry))).toMatchObject({
      status: 403,
      message: 'You are not allowed to change projects.',
    })
    expect(await dump()).toEqual(before)
    expect(
      (await forecastDelete(editor().context, editor().entity('Project'), [{ id: Number(key) }]))
        .irreversible,
    ).toMatch(/not allowed/)
  })
})
