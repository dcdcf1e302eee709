import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { creating, keysOf, labels, named, numbers, pageOf, rowsOf } from '../site'
import { group, plan, section } from './outline'

onEachDatabase('plans', () => {
  test('a new parent and its children are stored by one save', async ({ site }) => {
    const saved = await site.create('Plan', plan('Launch', section('Before'), section('After')))
    expect(await site.lines('Section', 'planId position title')).toEqual([
      `${saved.key} 1 Before`,
      `${saved.key} 2 After`,
    ])
    expect(labels(pageOf(saved, 'sections'))).toEqual(['Before', 'After'])
    expect(rowsOf(saved, 'sections')[0].relations).not.toHaveProperty('plan')
    expect(await site.read(`Plan/${saved.key}`)).toEqual(saved)
  })

  test('a child whose key holds its new parent is created, renamed and removed', async ({ site }) => {
    const settings = creating({ name: 'colour', value: 'red' }, { name: 'size', value: 'big' })
    const saved = await site.create('Plan', { values: { name: 'Launch' }, relations: { settings } })
    const [colour, size] = keysOf(saved, 'settings')
    expect(await site.lines('Setting', 'planId>Plan.name name value')).toEqual([
      'Launch colour red',
      'Launch size big',
    ])

    await site.update(`Plan/${saved.key}`, {
      relations: { settings: { update: [{ key: colour, values: { name: 'size' } }], remove: [size] } },
    })
    expect(await site.lines('Setting', 'name value')).toEqual(['size red'])
  })

  test('four levels are created at once, then added to, edited and removed at each level', async ({
    site,
  }) => {
    const saved = await site.create(
      'Plan',
      plan(
        'Launch',
        section('A', group('A1', 'keep', 'drop'), group('A2', 'lost')),
        section('B', group('B1', 'gone')),
      ),
    )
    expect(await site.lines('Item', 'groupId>Group.name name')).toEqual([
      'A1 drop',
      'A1 keep',
      'A2 lost',
      'B1 gone',
    ])
    const [a, b] = rowsOf(saved, 'sections')
    const [a1, a2] = rowsOf(a, 'groups')
    const [keep, drop] = keysOf(a1, 'items')

    const items = { ...named('added'), update: [{ key: keep, values: { quantity: 5 } }], remove: [drop] }
    const groups = {
      create: [group('A3', 'deep')],
      update: [{ key: a1.key, values: { name: 'A1b' }, relations: { items } }],
      remove: [a2.key],
    }
    await site.update(`Plan/${saved.key}`, {
      values: { name: 'Relaunch' },
      relations: {
        sections: {
          create: [section('C', group('C1', 'fresh'))],
          update: [{ key: a.key, values: { title: 'Ab' }, relations: { groups } }],
          remove: [b.key],
        },
      },
    })
    expect(await site.lines('Section', 'planId>Plan.name title')).toEqual(['Relaunch Ab', 'Relaunch C'])
    expect(await site.lines('Group', 'sectionId>Section.title name')).toEqual(['Ab A1b', 'Ab A3', 'C C1'])
    expect(await site.lines('Item', 'groupId>Group.name name quantity')).toEqual([
      'A1b added 1',
      'A1b keep 5',
      'A3 deep 1',
      'C1 fresh 1',
    ])
  })

  test('a grandchild added under a row that is then removed is dropped, valid or not', async ({ site }) => {
    const saved = await site.create('Plan', plan('Launch', section('A')))
    const [key] = keysOf(saved, 'sections')
    const groups = { create: [group('A1', 'orphan'), {}] }
    await site.update(`Plan/${saved.key}`, {
      relations: { sections: { update: [{ key, relations: { groups } }], remove: [key] } },
    })
    expect(await site.everything()).toEqual([`Plan: ${saved.key} | Launch | NULL`])
  })

  test('each subtask lands under its own parent', async ({ site }) => {
    const task = (title: string, ...create: object[]) => ({
      values: { title },
      relations: { subtasks: { create } },
    })
    const saved = await site.create(
      'Task',
      task('r', task('a', task('aa', task('aaa')), task('ab')), task('b', task('ba'))),
    )
    expect(await site.lines('Task', 'title parentId>Task.title')).toEqual([
      'a r',
      'aa a',
      'aaa aa',
      'ab a',
      'b r',
      'ba b',
      'r NULL',
    ])
    expect(labels(pageOf(rowsOf(saved, 'subtasks')[0], 'subtasks'))).toEqual(['aa', 'ab'])

    await site.update(`Task/${saved.key}`, {
      relations: { subtasks: { remove: [keysOf(saved, 'subtasks')[0]] } },
    })
    expect(await site.lines('Task', 'title')).toEqual(['b', 'ba', 'r'])
  })

  test('a chain of thirty subtasks is stored and deleted whole', async ({ site }) => {
    const chain = numbers(29).reduceRight<object>(
      (inner, level) => ({ values: { title: `t${level}` }, relations: { subtasks: { create: [inner] } } }),
      { values: { title: 't30' } },
    )
    const { key } = await site.create('Task', chain)
    expect(await site.lines('Task', 'title parentId>Task.title')).toEqual(
      numbers(30).map((level) => `t${level} ${level > 1 ? `t${level - 1}` : 'NULL'}`),
    )
    await site.delete(`Task/${key}`)
    expect(await site.everything()).toEqual([])
  })

  test('a kept row keeps its id, and the reply is enough to save again', async ({ site }) => {
    const first = await site.create('Plan', plan('Launch', section('one'), section('two')))
    const [one, two] = keysOf(first, 'sections')
    const second = await site.update(`Plan/${first.key}`, {
      relations: { sections: { create: [section('three'), section('four')], remove: [one] } },
    })
    const [kept, three, four] = keysOf(second, 'sections')
    await site.update(`Plan/${first.key}`, {
      relations: { sections: { update: [{ key: four, values: { title: 'last' } }] } },
    })
    expect(kept).toBe(two)
    expect(await site.lines('Section', 'id title')).toEqual([`${two} two`, `${three} three`, `${four} last`])
  })

  test('a new row left at its defaults is stored', async ({ site }) => {
    await site.add('Plan', { name: 'Launch' }, { reminders: { create: [{}, { values: {} }] } })
    expect(await site.lines('Reminder', 'planId>Plan.name days sent')).toEqual(['Launch 7 0', 'Launch 7 0'])
  })

  test('a dry run tells what would happen, cascades included, and stores nothing', async ({ site }) => {
    const saved = await site.create('Plan', plan('Launch', section('A', group('A1', 'x', 'y'))))
    const before = await site.everything()
    const change = {
      values: { name: 'New' },
      relations: { sections: { create: [section('B')], remove: keysOf(saved, 'sections') } },
    }
    const { groups } = await site.call('PATCH', `data/Plan/${saved.key}?dryRun=1`, change, 200)
    expect(
      groups.map((found: Record<string, string>) => `${found.action} ${found.count} ${found.entity}`).sort(),
    ).toEqual(['create 1 Section', 'delete 1 Group', 'delete 1 Section', 'delete 2 Item', 'update 1 Plan'])
    expect(await site.everything()).toEqual(before)
  })
})
