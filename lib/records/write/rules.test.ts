import { describe, expect, test } from 'vitest'
import { refused, task, useRules, userWith } from '@/e2e/rules/harness'
import { providers } from '@/e2e/support'
import { Decimal, z } from '@/lib/index'
import { describeModel } from '@/lib/records/read/model'
import { saveBulk } from './bulk'

describe.each(providers)('rules from config on %s', (provider) => {
  const { as, column, fixture } = useRules(provider)

  test('a field rule refuses at its field', async () => {
    const app = as({
      entities: { Project: { fields: { owner: { validate: z.email('Give an email address.') } } } },
    })
    expect(await refused(app.create('Project', { name: 'Mill', owner: 'ana' }))).toMatchObject({
      status: 422,
      path: ['values', 'owner'],
      message: 'Give an email address.',
    })
    await app.create('Project', { name: 'Mill', owner: null })
    expect(await column('Project', 'name')).toEqual(['Mill'])
  })

  test('a record rule sees stored children too, and holds when a child is edited alone', async () => {
    const validate = z.any().superRefine(({ tasks }, context) => {
      if (tasks.reduce((sum, { hours }) => sum + hours, 0) <= 10) return
      context.addIssue({
        code: 'custom',
        message: 'Over ten hours.',
        path: ['tasks', tasks.length - 1, 'hours'],
      })
    })
    const app = as({ entities: { Project: { validate } } })
    const key = await app.create(
      'Project',
      { name: 'Mill' },
      { tasks: { create: [task('a', { hours: 6 })] } },
    )
    const added = await refused(
      app.update('Project', key, { relations: { tasks: { create: [task('b', { hours: 5 })] } } }),
    )
    expect(added).toMatchObject({
      message: 'Over ten hours.',
      path: ['relations', 'tasks', 'create', 0, 'values', 'hours'],
    })
    const [child] = (await app.list('Task')).rows
    expect(await refused(app.update('Task', child.key, { values: { hours: 11 } }))).toMatchObject({
      path: ['values', 'hours'],
    })
    expect(await column('Task', 'hours')).toEqual([6])
  })

  test('a default can depend on the user', async () => {
    const app = as(
      { entities: { Project: { fields: { owner: { default: ({ user }) => user.email } } } } },
      userWith('editor', 'ana'),
    )
    await app.create('Project', { name: 'Mill' })
    expect(await column('Project', 'owner')).toEqual(['ana@example.com'])
    const project = describeModel(app.context).entities.find(({ name }) => name === 'Project')
    expect(project.fields.find(({ name }) => name === 'owner').default).toBe('ana@example.com')
  })

  test('a computed field is exact, costs no query per row, and cannot be set', async () => {
    const cost = {
      type: 'decimal',
      from: ['tasks.hours', 'tasks.rate'],
      value: ({ tasks }) => Decimal.sum(0, ...tasks.map(({ hours, rate }) => Decimal.mul(hours, rate))),
    }
    const app = as({ entities: { Project: { computed: { cost }, list: { columns: ['name', 'cost'] } } } })
    const add = (name) =>
      app.create(
        'Project',
        { name },
        { tasks: { create: [task(`${name}1`), task(`${name}2`, { hours: 2 })] } },
      )
    const statements = async () => {
      let count = 0
      const stop = fixture().db.onStatement(() => count++)
      expect((await app.list('Project')).rows[0].values.cost).toBe('0.3')
      stop()
      return count
    }
    const key = await add('a')
    const forOne = await statements()
    for (const name of 'bcdef') await add(name)
    expect(await statements()).toBe(forOne)
    await app.update('Project', key, { values: (await app.read('Project', key)).values })
    expect(await refused(app.update('Project', key, { values: { cost: '9' } }))).toMatchObject({
      code: 'read_only',
    })
  })

  test('a fragment adds its listeners to those of each entity that extends it', async () => {
    const shout = {
      fields: { name: { label: 'Called' } },
      on: { beforeCreate: ({ set, values }) => set('name', `${values.name}!`) },
    }
    const ask = { beforeCreate: ({ set, values }) => set('name', `${values.name}?`) }
    const app = as({ entities: { Client: { extends: shout }, Label: { extends: [shout], on: ask } } })
    await app.create('Client', { name: 'a' })
    await app.create('Label', { name: 'b' })
    expect([await column('Client', 'name'), await column('Label', 'name')]).toEqual([['a!'], ['b!?']])
    expect(app.entity('Label').fields[1].label).toBe('Called')
  })

  const closing = {
    entities: {
      Project: {
        fields: { status: { readOnly: true } },
        actions: {
          close: {
            when: { status: 'open' },
            input: { reason: { required: true } },
            run: ({ key, values, input, reject }) =>
              values.name === 'Stuck'
                ? reject('This one stays open.')
                : {
                    values: { status: 'closed' },
                    relations: { tasks: { create: [task(`${input.reason}${key}`)] } },
                  },
          },
        },
      },
    },
  }

  test('an action takes input and may set a read-only field, on all of a selection or none', async () => {
    const app = as(closing)
    const keys = []
    for (const name of ['Mill', 'Barn', 'Stuck']) keys.push(await app.create('Project', { name }))
    const run = (request) =>
      saveBulk(app.context, app.entity('Project'), { action: 'close', input: { reason: 'done' }, ...request })
    expect(await refused(run({ keys, input: {} }))).toMatchObject({ status: 422, path: ['input', 'reason'] })
    expect(await refused(run({ keys }))).toMatchObject({
      message: 'Stuck: This one stays open.',
      path: [keys[2]],
    })
    expect(await column('Project', 'status')).toEqual(['open', 'open', 'open'])
    expect(await run({ query: 'where.name.ne=Stuck' })).toEqual({ count: 2 })
    expect(await column('Project', 'status')).toEqual(['closed', 'closed', 'open'])
    expect(await column('Task', 'title')).toEqual([`done${keys[0]}`, `done${keys[1]}`])
    expect(await refused(run({ keys: [keys[0]] }))).toMatchObject({ code: 'not_applicable' })
  })

  test('a bulk edit obeys choice filters, and a bulk delete what blocks it', async () => {
    const app = as({
      entities: { Project: { relations: { client: { choices: { where: { region: 'north' } } } } } },
    })
    const [north, south] = [
      await app.create('Client', { name: 'N' }),
      await app.create('Client', { name: 'S', region: 'south' }),
    ]
    const keys = [
      await app.create('Project', { name: 'Mill' }),
      await app.create('Project', { name: 'Barn' }),
    ]
    const bulk = (request) => saveBulk(app.context, app.entity('Project'), { keys, ...request })
    expect(await refused(bulk({ change: { values: { clientId: Number(south) } } }))).toMatchObject({
      code: 'not_allowed',
    })
    await bulk({ change: { relations: { client: { link: north } } } })
    expect(await column('Project', 'clientId')).toEqual([Number(north), Number(north)])

    await app.create('Invoice', { number: 'A1', projectId: Number(keys[1]) })
    expect(await refused(bulk({ remove: true }))).toMatchObject({ status: 409, path: [keys[1]] })
    expect(
      await refused(
        saveBulk(app.context, app.entity('Project'), { query: 'wher.name.eq=Mill', remove: true }),
      ),
    ).toMatchObject({ status: 422 })
    expect(await column('Project', 'name')).toEqual(['Mill', 'Barn'])
  })
})
