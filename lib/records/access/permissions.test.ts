import { beforeEach, describe, expect, test } from 'vitest'
import { refused, task, useRules, userWith } from '@/e2e/rules/harness'
import { providers } from '@/e2e/support'
import { readImpact } from '@/lib/records/cascade/impact'
import { readChoices } from '@/lib/records/read/choices'
import { duplicateRecord } from '@/lib/records/read/duplicate'
import { describeModel, relationNamed } from '@/lib/records/read/model'
import { saveBulk } from '@/lib/records/write/bulk'

const unlessAdmin =
  (where) =>
  ({ user }) =>
    user.role === 'admin' || where

const config = {
  roles: { auditor: 'viewer' },
  entities: {
    Project: {
      list: {
        columns: ['name', 'budget', 'client', 'client.name', 'tasks', 'labels'],
        search: ['name', 'client.name', 'budget'],
      },
      access: { update: ({ user }) => user.role === 'admin' || { owner: user.name } },
      fields: { budget: { access: { read: ['admin'] } }, status: { access: { write: ['admin'] } } },
    },
    Task: { access: { read: unlessAdmin({ private: false }) } },
    Client: { access: { read: unlessAdmin({ region: 'north' }) } },
    Label: { access: { read: unlessAdmin({ internal: false }) } },
    Invoice: { access: { read: ['admin', 'auditor'] } },
  },
}

describe.each(providers)('permissions on %s', (provider) => {
  const { as, column } = useRules(provider)
  let admin, ana, keys

  beforeEach(async () => {
    admin = as(config)
    ana = as(config, userWith('editor', 'ana'))
    keys = {
      north: await admin.create('Client', { name: 'Northern' }),
      south: await admin.create('Client', { name: 'Hushed', region: 'south' }),
      plain: await admin.create('Label', { name: 'plain' }),
      internal: await admin.create('Label', { name: 'Hushed label', internal: true }),
    }
    keys.mine = await admin.create(
      'Project',
      { name: 'Mill', owner: 'ana', budget: '4711' },
      {
        client: { link: keys.south },
        labels: { link: [keys.plain, keys.internal] },
        tasks: { create: [task('open'), task('Hushed task', { private: true })] },
      },
    )
    keys.other = await admin.create(
      'Project',
      { name: 'Barn', owner: 'bo' },
      { tasks: { create: [task('theirs')] } },
    )
    keys.hidden = (await admin.list('Task', 'q=Hushed')).rows[0].key
    await admin.create('Invoice', { number: 'Hushed invoice', projectId: Number(keys.other) })
  })

  test('with no config, a viewer reads all and writes nothing, and an unknown role gets nothing', async () => {
    const viewer = as({}, userWith('viewer'))
    expect((await viewer.list('Project')).rows).toHaveLength(2)
    for (const call of [
      () => viewer.create('Log', { text: 'x' }),
      () => viewer.update('Project', keys.mine, { values: { name: 'x' } }),
      () => viewer.remove('Project', keys.mine),
    ]) {
      expect((await refused(call())).status).toBe(403)
    }
    expect(describeModel(as({}, userWith('retired')).context).entities).toEqual([])
    expect((await as(config, userWith('auditor')).list('Invoice')).rows).toHaveLength(1)
  })

  test('nothing hidden shows in the model, a list, a record, a picker, a copy or an impact', async () => {
    const project = ana.entity('Project')
    const seen = {
      model: describeModel(ana.context),
      list: await ana.list('Project'),
      record: await ana.read('Project', keys.mine),
      choices: await readChoices(ana.context, project, relationNamed(project, 'client'), {}),
      copy: await duplicateRecord(ana.context, project, keys.mine),
      impacts: [
        await readImpact(ana.context, project, keys.mine),
        await readImpact(ana.context, project, keys.other),
      ],
    }
    expect(JSON.stringify(seen)).not.toMatch(/Hushed|"4711|budget|Invoice/)
    for (const row of [seen.list.rows[0], seen.record, seen.copy]) {
      expect([row.relations.tasks.total.count, row.relations.labels.total.count]).toEqual([1, 1])
    }
    expect(seen.choices.rows.map(({ label }) => label)).toEqual(['Northern'])
    expect(seen.list.rows.map(({ denied }) => denied)).toEqual([undefined, ['update']])
    expect(seen.impacts.map(({ refusal }) => !!refusal)).toEqual([true, true])
  })

  test('search, filters and sorts cannot probe what is hidden', async () => {
    for (const query of [
      'q=Hushed',
      'q=4711',
      'where.client.name.eq=Hushed',
      'where.tasks.private.eq=true',
      `where.labels.eq=${keys.internal}`,
    ]) {
      expect([
        query,
        (await ana.list('Project', query)).total.count,
        (await admin.list('Project', query)).total.count,
      ]).toEqual([query, 0, 1])
    }
    for (const query of [
      'sort=budget',
      'where.budget.gt=1',
      'sort=client.name',
      'where.invoices.null=false',
      'columns=budget',
    ]) {
      expect((await refused(ana.list('Project', query))).status).toBe(422)
    }
  })

  test('a hidden row looks like a missing one', async () => {
    expect(await refused(ana.read('Task', keys.hidden))).toEqual(await refused(ana.read('Task', '999999')))
    expect((await refused(ana.remove('Task', keys.hidden))).status).toBe(404)
    expect((await refused(ana.list('Invoice'))).status).toBe(404)
    const fresh = await admin.create('Project', { name: 'Shed', owner: 'ana' })
    const changes = (client, label, child) => [
      { values: { clientId: Number(client) } },
      { relations: { client: { link: client } } },
      { relations: { labels: { link: [label] } } },
      { relations: { tasks: { link: [child] } } },
      { relations: { tasks: { remove: [child] } } },
    ]
    const missing = changes('999999', '999999', '999999')
    for (const [at, change] of changes(keys.south, keys.internal, keys.hidden).entries()) {
      expect(await refused(ana.update('Project', fresh, change))).toEqual(
        await refused(ana.update('Project', fresh, missing[at])),
      )
    }
  })

  test('a row rule holds before and after the write, on nested rows and in bulk', async () => {
    const forbidden = [
      () => ana.update('Project', keys.other, { values: { name: 'x' } }),
      () => ana.update('Project', keys.other, { relations: { tasks: { create: [task('x')] } } }),
      () => ana.update('Project', keys.mine, { values: { owner: 'bo' } }),
      () =>
        ana.update('Project', keys.mine, {
          relations: { tasks: { create: [task('x', { private: true })] } },
        }),
      () => ana.update('Client', keys.north, { relations: { projects: { link: [keys.other] } } }),
      () => saveBulk(ana.context, ana.entity('Project'), { query: '', change: { values: { name: 'x' } } }),
    ]
    for (const call of forbidden) expect((await refused(call())).status).toBe(403)
    await ana.update('Project', keys.mine, { values: { name: 'Old mill' } })
    expect([await column('Project', 'name'), await column('Project', 'owner')]).toEqual([
      ['Old mill', 'Barn'],
      ['ana', 'bo'],
    ])
    expect(await column('Project', 'clientId')).toEqual([Number(keys.south), null])
  })

  test('a field rule holds, and a guess at a hidden value tells nothing', async () => {
    expect((await refused(ana.update('Project', keys.mine, { values: { status: 'closed' } }))).status).toBe(
      403,
    )
    const guess = (budget) => refused(ana.update('Project', keys.mine, { values: { budget } }))
    expect(await guess('4711')).toEqual(await guess('1'))
    expect(await refused(ana.update('Project', keys.mine, { base: { budget: '1' } }))).toMatchObject({
      code: 'unknown',
    })
  })

  test('a delete cannot cascade to hidden rows, nor name those that block it', async () => {
    expect((await refused(ana.remove('Project', keys.mine))).status).toBe(403)
    const blocked = await refused(ana.remove('Project', keys.other))
    expect([blocked.status, JSON.stringify(blocked.errors).match(/invoice/i)]).toEqual([409, null])
    expect(await column('Task', 'id')).toHaveLength(3)
  })

  test('a rule that comes out as undefined grants nothing', async () => {
    const app = as({ entities: { Project: { access: { read: ({ user }) => ({ owner: user.team }) } } } })
    expect((await refused(app.list('Project'))).status).toBe(404)
  })
})
