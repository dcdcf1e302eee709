import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { keysOf, numbers } from '../site'
import { plan, section } from './outline'

onEachDatabase('plans', () => {
  test('a stale base is a conflict that tells what is stored', async ({ site }) => {
    const key = await site.add('Plan', { name: 'First' })
    await site.update(`Plan/${key}`, { values: { name: 'Theirs' }, base: { name: 'First' } })
    const [error] = await site.refuses(
      `Plan/${key}`,
      { values: { name: 'Mine' }, base: { name: 'First' } },
      ['values.name'],
      409,
    )
    expect(error.theirs).toBe('Theirs')
  })

  test('a value equal to its base is not written over another’s edit', async ({ site }) => {
    const key = await site.add('Plan', { name: 'Launch' })
    const reminder = await site.add('Reminder', {}, { plan: { link: key } })
    const base = { days: 7, sent: false }
    await site.update(`Reminder/${reminder}`, { values: { days: 3, sent: false }, base })
    await site.update(`Reminder/${reminder}`, { values: { days: 7, sent: true }, base })
    expect(await site.lines('Reminder', 'days sent')).toEqual(['3 1'])
  })

  test('a conflict in a child refuses the whole save', async ({ site }) => {
    const saved = await site.create('Plan', plan('Launch', section('A')))
    const [key] = keysOf(saved, 'sections')
    await site.update(`Section/${key}`, { values: { title: 'Theirs' } })
    const sections = {
      create: [section('B')],
      update: [{ key, values: { title: 'Mine' }, base: { title: 'A' } }],
    }
    await site.refuses(
      `Plan/${saved.key}`,
      { values: { name: 'New' }, relations: { sections } },
      ['relations.sections.update.0.values.title'],
      409,
    )
  })

  test('a link that another has changed is a conflict', async ({ site }) => {
    const [theirs, mine] = [
      await site.add('Project', { name: 'Theirs' }),
      await site.add('Project', { name: 'Mine' }),
    ]
    const key = await site.add('Plan', { name: 'Launch' }, { project: { link: theirs } })
    const base = { projectId: null }
    await site.refuses(
      `Plan/${key}`,
      { base, relations: { project: { link: mine } } },
      ['relations.project'],
      409,
    )
    await site.refuses(
      `Plan/${key}`,
      { base, values: { projectId: Number(mine) } },
      ['values.projectId'],
      409,
    )
  })

  test('editing a child that another has deleted is a conflict', async ({ site }) => {
    const saved = await site.create('Plan', plan('Launch', section('A')))
    const [key] = keysOf(saved, 'sections')
    await site.delete(`Section/${key}`)
    await site.refuses(
      `Plan/${saved.key}`,
      { relations: { sections: { update: [{ key, values: { title: 'B' } }] } } },
      ['relations.sections.update.0'],
      409,
    )
  })

  test('of simultaneous edits to one field, exactly one wins', async ({ site }) => {
    const key = await site.add('Plan', { name: 'First' })
    const replies = await Promise.all(
      numbers(8).map((editor) =>
        site.server.api('PATCH', `/api/data/Plan/${key}`, {
          values: { name: `Editor ${editor}` },
          base: { name: 'First' },
        }),
      ),
    )
    expect(replies.map(({ status }) => status).sort()).toEqual([200, ...numbers(7).map(() => 409)])
    expect(await site.lines('Plan', 'name')).toEqual([
      `Editor ${replies.findIndex(({ status }) => status === 200) + 1}`,
    ])
  })
})
