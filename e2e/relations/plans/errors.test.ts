import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { creating, keysOf, named, numbers, rowsOf } from '../site'
import { group, inGroup, plan, section } from './outline'

const withItems = (items: object) =>
  plan('Launch', section('A'), section('B', { values: { name: 'G' }, relations: { items } }))
const itemsPath = 'relations.sections.create.1.relations.groups.create.0.relations.items'

onEachDatabase('plans', () => {
  test('a bad value far down stores nothing and is reported at its cell', async ({ site }) => {
    const items = creating(
      ...numbers(60).map((row) => ({ name: `Item ${row}`, quantity: row === 37 ? 'many' : row })),
    )
    await site.refuses('Plan', withItems(items), [`${itemsPath}.create.36.values.quantity`])
  })

  test('every mistake of a change is reported together', async ({ site }) => {
    const change = {
      ...withItems(
        creating({ name: 'x', quantity: 1.5 }, { quantity: 1 }, { name: 'z', categoryId: 999_999 }),
      ),
      values: { name: null },
    }
    await site.refuses('Plan', change, [
      'values.name',
      `${itemsPath}.create.0.values.quantity`,
      `${itemsPath}.create.1.values.name`,
      `${itemsPath}.create.2.values.categoryId`,
    ])
  })

  test('a duplicate among new siblings is shown on the duplicate', async ({ site }) => {
    await site.refuses('Plan', plan('Launch', section('A'), section('B'), section('A')), [
      'relations.sections.create.2.values.title',
    ])
    const settings = creating({ name: 'n', value: '1' }, { name: 'n', value: '2' })
    await site.refuses('Plan', { values: { name: 'Launch' }, relations: { settings } }, [
      'relations.settings.create.1.values.name',
    ])
  })

  test('a clash with a stored row is shown on the row that clashes, and undoes the rest', async ({
    site,
  }) => {
    const saved = await site.create('Plan', withItems(creating({ name: 'x', code: 'taken' }, { name: 'y' })))
    const [, b] = rowsOf(saved, 'sections')
    const [g] = rowsOf(b, 'groups')
    const items = {
      ...creating({ name: 'p', code: 'free' }, { name: 'q', code: 'taken' }, { name: 'r' }),
      remove: [keysOf(g, 'items')[1]],
    }
    await site.refuses(
      `Plan/${saved.key}`,
      { ...inGroup(b.key, g.key, items), values: { name: 'Renamed' } },
      ['relations.sections.update.0.relations.groups.update.0.relations.items.create.1.values.code'],
    )
  })

  test('rows may share a value under different parents, and NULL anywhere', async ({ site }) => {
    await site.create('Plan', plan('One', section('A', group('G', 'x', 'y'))))
    await site.create('Plan', plan('Two', section('A')))
    expect(await site.lines('Section', 'planId>Plan.name title')).toEqual(['One A', 'Two A'])
    expect(await site.lines('Item', 'code')).toEqual(['NULL', 'NULL'])
  })

  test('the least and most rows hold for a new record', async ({ site }) => {
    for (const relations of [{}, { options: named('a') }, { options: named(...'abcde') }]) {
      await site.refuses('Poll', { values: { title: 'Lunch' }, relations }, ['relations.options'])
    }
  })

  test('the least and most rows count what is already stored', async ({ site }) => {
    const poll = await site.create('Poll', {
      values: { title: 'Lunch' },
      relations: { options: named('a', 'b') },
    })
    const remove = keysOf(poll, 'options')
    await site.refuses(`Poll/${poll.key}`, { relations: { options: { remove: [remove[0]] } } }, [
      'relations.options',
    ])
    await site.refuses(`Poll/${poll.key}`, { relations: { options: named('c', 'd', 'e') } }, [
      'relations.options',
    ])
    await site.update(`Poll/${poll.key}`, { relations: { options: { ...named(...'wxyz'), remove } } })
    expect(await site.lines('PollOption', 'name')).toEqual([...'wxyz'])
  })

  test('the least and most rows hold from the child’s own address', async ({ site }) => {
    const small = await site.create('Poll', {
      values: { title: 'Small' },
      relations: { options: named('a', 'b') },
    })
    const full = await site.add('Poll', { title: 'Full' }, { options: named(...'wxyz') })
    const roomy = await site.add('Poll', { title: 'Roomy' }, { options: named(...'mn') })
    const [option] = keysOf(small, 'options')
    await site.turnsDown('DELETE', `data/PollOption/${option}`, undefined, 422)
    await site.refuses(`PollOption/${option}`, { relations: { poll: { link: roomy } } }, ['relations.poll'])
    await site.refuses('PollOption', { values: { name: 'v' }, relations: { poll: { link: full } } }, [
      'relations.poll',
    ])
  })

  test('simultaneous deletes cannot take a record below its least rows', async ({ site }) => {
    const poll = await site.create('Poll', {
      values: { title: 'Lunch' },
      relations: { options: named(...'abcd') },
    })
    const replies = await Promise.all(
      keysOf(poll, 'options').map((key) => site.server.api('DELETE', `/api/data/PollOption/${key}`)),
    )
    expect(replies.map(({ status }) => status).sort()).toEqual([204, 204, 422, 422])
    expect(await site.lines('PollOption', 'name')).toHaveLength(2)
  })
})
