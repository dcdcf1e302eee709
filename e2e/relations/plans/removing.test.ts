import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { creating, keysOf, named, rowsOf } from '../site'
import { group, inGroup, plan, section } from './outline'

onEachDatabase('plans', () => {
  test('the model says whether removing deletes or unlinks', async ({ site }) => {
    expect(await site.describe('Plan', 'sections')).toMatchObject({ removal: 'delete', open: true })
    expect(await site.describe('Plan', 'settings')).toMatchObject({ removal: 'delete' })
    expect(await site.describe('Plan', 'members')).toMatchObject({ removal: 'unlink' })
  })

  test('removing deletes an owned child and unlinks an optional one', async ({ site }) => {
    const saved = await site.create('Plan', plan('Launch', section('A', group('A1', 'x'))))
    const member = await site.add('Member', { name: 'Ada' }, { plan: { link: saved.key } })
    await site.update(`Plan/${saved.key}`, {
      relations: { sections: { remove: keysOf(saved, 'sections') }, members: { remove: [member] } },
    })
    expect(await site.everything()).toEqual([
      `Member: ${member} | Ada | NULL`,
      `Plan: ${saved.key} | Launch | NULL`,
    ])
  })

  test('a child that needs a parent and is not owned can move but not be removed', async ({ site }) => {
    const [from, to] = [await site.add('Plan', { name: 'From' }), await site.add('Plan', { name: 'To' })]
    const review = await site.add('Review', { title: 'Good' }, { plan: { link: from } })
    await site.refuses(`Plan/${from}`, { relations: { reviews: { remove: [review] } } }, [
      'relations.reviews.remove.0',
    ])
    await site.update(`Plan/${to}`, { relations: { reviews: { link: [review] } } })
    expect(await site.lines('Review', 'planId>Plan.name')).toEqual(['To'])
  })

  test('the picker names the parent that a linked child would leave', async ({ site }) => {
    const from = await site.add('Plan', { name: 'From' }, { members: named('Ada') })
    const to = await site.add('Plan', { name: 'To' }, { members: named('Here') })
    await site.add('Member', { name: 'Free' })
    const { rows } = await site.choices('Plan/members', { key: to })
    expect(rows.map(({ label, owner }) => [label, owner])).toEqual([
      ['Ada', { key: from, label: 'From' }],
      ['Free', undefined],
    ])
    await site.update(`Plan/${to}`, { relations: { members: { link: [rows[0].key] } } })
    expect(await site.lines('Member', 'name planId>Plan.name')).toEqual(['Ada To', 'Free NULL', 'Here To'])
  })

  test('a row moved out of a parent survives that parent’s removal in the same save', async ({ site }) => {
    const saved = await site.create('Plan', plan('Launch', section('Old', group('G', 'x'))))
    const [old] = rowsOf(saved, 'sections')
    const successor = { values: { title: 'Old' }, relations: { groups: { link: keysOf(old, 'groups') } } }
    const after = await site.update(`Plan/${saved.key}`, {
      relations: { sections: { create: [successor], remove: [old.key] } },
    })
    expect(await site.lines('Group', 'sectionId name')).toEqual([`${keysOf(after, 'sections')} G`])
    expect(await site.lines('Item', 'name')).toEqual(['x'])
  })

  test('another parent’s row is refused in update, remove and order', async ({ site }) => {
    const mine = await site.create('Plan', plan('Mine', section('A')))
    const [key] = keysOf(await site.create('Plan', plan('Theirs', section('B'))), 'sections')
    const edits = {
      'update.0': { update: [{ key, values: { title: 'Taken' } }] },
      'remove.0': { remove: [key] },
      'order.1': { order: [...keysOf(mine, 'sections'), key] },
    }
    for (const [place, sections] of Object.entries(edits)) {
      await site.refuses(`Plan/${mine.key}`, { relations: { sections } }, [`relations.sections.${place}`])
    }
    await site.refuses('Plan', { values: { name: 'New' }, relations: { sections: { remove: [key] } } }, [
      'relations.sections.remove.0',
    ])
  })

  test('a row of another parent is refused deep down, unlinked, or under a composite key', async ({
    site,
  }) => {
    const saved = await site.create('Plan', plan('Launch', section('A', group('A1', 'x'), group('A2', 'y'))))
    const [a] = rowsOf(saved, 'sections')
    const [a1, a2] = rowsOf(a, 'groups')
    await site.refuses(`Plan/${saved.key}`, inGroup(a.key, a1.key, { remove: keysOf(a2, 'items') }), [
      'relations.sections.update.0.relations.groups.update.0.relations.items.remove.0',
    ])
    const free = await site.add('Member', { name: 'Free' })
    const other = await site.create('Plan', {
      values: { name: 'Other' },
      relations: { settings: creating({ name: 'n', value: 'v' }) },
    })
    await site.refuses(
      `Plan/${saved.key}`,
      {
        relations: {
          members: { update: [{ key: free, values: { name: 'Taken' } }] },
          settings: { remove: keysOf(other, 'settings') },
        },
      },
      ['relations.members.update.0', 'relations.settings.remove.0'],
    )
  })

  test('a nested new row cannot name a different parent', async ({ site }) => {
    const [mine, theirs] = [
      await site.add('Plan', { name: 'Mine' }),
      await site.add('Plan', { name: 'Theirs' }),
    ]
    for (const stray of [
      { values: { title: 'A', planId: Number(theirs) } },
      { values: { title: 'A' }, relations: { plan: { link: theirs } } },
    ]) {
      const [{ path }] = await site.turnsDown(
        'PATCH',
        `data/Plan/${mine}`,
        { relations: { sections: { create: [stray] } } },
        422,
      )
      expect(path.slice(0, 4)).toEqual(['relations', 'sections', 'create', 0])
    }
  })
})
