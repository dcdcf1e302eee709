import { describe, expect, test } from 'vitest'
import { providers } from '@/e2e/support'
import { named, softlyWith, useClubs } from './harness'

describe.each(providers)('soft-deleted rows on %s', (provider) => {
  const { as, stored } = useClubs(provider)

  test('leave lists, searches, exports, pickers and dashboards, and have a list of their own', async () => {
    const dashboard = {
      clubs: { type: 'count', entity: 'Club' },
      frames: { type: 'sum', entity: 'Hive', sum: 'frames' },
      stocked: { type: 'count', entity: 'Club', where: { hives: { some: { name: 'Gone' } } } },
    }
    const { create, ok, get, labels, refused } = as(softlyWith({}, { dashboard }))
    const kept = await create('Club', { name: 'Oak' }, { hives: named('Stays', 'Gone') })
    const gone = await create('Club', { name: 'Old oak' })
    await ok('DELETE', `data/Club/${gone.key}`)
    await ok('DELETE', `data/Hive/${kept.relations.hives.rows[1].key}`)

    expect((await get('data/Club')).total.count).toBe(1)
    expect(await labels('data/Club?q=oak')).toEqual(['Oak'])
    expect(await labels('choices/Hive/club')).toEqual(['Oak'])
    expect(await get('export/Club?format=csv')).not.toContain('Old oak')
    expect((await get('dashboard')).widgets.map(({ value }) => value)).toEqual(['1', '1', '0'])
    expect(await labels('data/Club?where.hives.name.eq=Gone')).toEqual([])
    expect(await labels('data/Club?where.hives.name.eq=Stays')).toEqual(['Oak'])

    expect(await get('data/Club?where.deleted=true&q=oak')).toMatchObject({
      rows: [{ label: 'Old oak', deleted: true }],
      total: { count: 1 },
    })
    expect(await labels('data/Hive?where.deleted=true')).toEqual(['Gone'])
    expect(await get('export/Club?format=csv&where.deleted=true&sort=name')).toContain('Old oak')
    expect(await get(`data/Club/${gone.key}`)).toMatchObject({ label: 'Old oak', deleted: true })
    expect(await refused('GET', 'data/Visit?where.deleted=true')).toMatchObject({ status: 422 })
  })

  test('leave inline rows, one-to-ones, chips, counts, computed fields and copies', async () => {
    const computed = { size: { type: 'int', from: ['hives.frames'], value: ({ hives }) => hives.length } }
    const { create, ok, get, labels } = as(softlyWith({ Club: { computed } }))
    const [ann, bob] = [await create('Keeper', { name: 'Ann' }), await create('Keeper', { name: 'Bob' })]
    const club = await create(
      'Club',
      { name: 'Oak' },
      {
        hives: named('Stays', 'Gone'),
        tags: named('kept', 'lost'),
        charter: { create: { values: { title: 'Rules' } } },
        sponsors: { create: [ann, bob].map(({ key }) => ({ relations: { keeper: { link: key } } })) },
      },
    )
    const { hives, tags, charter } = club.relations
    for (const row of [
      `Hive/${hives.rows[1].key}`,
      `Tag/${tags.rows[1].key}`,
      `Charter/${charter.key}`,
      `Keeper/${bob.key}`,
    ])
      await ok('DELETE', `data/${row}`)

    for (const row of [await get(`data/Club/${club.key}`), await get(`duplicate/Club/${club.key}`)])
      expect(row.relations).toMatchObject({
        hives: { rows: [{ label: 'Stays' }] },
        tags: { rows: [{ label: 'kept' }] },
        sponsors: { rows: [{ relations: { keeper: { label: 'Ann' } } }] },
        charter: null,
      })
    const one = { total: { count: 1 } }
    expect((await get('data/Club?columns=hives,tags,sponsors,charter,size')).rows).toMatchObject([
      { values: { size: 1 }, relations: { hives: one, tags: one, sponsors: one, charter: null } },
    ])
    expect(await labels('data/Club?where.charter.null=true')).toEqual(['Oak'])
    expect(await labels('data/Club?where.tags.name.eq=lost')).toEqual([])

    await ok('PATCH', `data/Club/${club.key}`, {
      relations: { tags: { remove: [tags.rows[0].key], ...named('new') } },
    })
    await ok('POST', `restore/Tag/${tags.rows[1].key}`)
    expect(await labels(`data/Club/${club.key}/tags`)).toEqual(['lost', 'new'])
  })

  test('still show, marked, from a live row, which can be saved but not newly linked to one', async () => {
    const { create, ok, get, refused, labels } = as()
    const [ann, bob] = [await create('Keeper', { name: 'Ann' }), await create('Keeper', { name: 'Bob' })]
    const visit = await create('Visit', { title: 'Spring' }, { keeper: { link: ann.key } })
    const other = await create('Visit', { title: 'Autumn' }, { keeper: { link: bob.key } })
    const tag = await create('Tag', { name: 'lost' })
    await ok('DELETE', `data/Keeper/${ann.key}`)
    await ok('DELETE', `data/Tag/${tag.key}`)

    expect((await get(`data/Visit/${visit.key}`)).relations.keeper).toEqual({
      key: ann.key,
      label: 'Ann',
      deleted: true,
    })
    expect(await labels('data/Visit?where.keeper.name.eq=Ann')).toEqual(['Spring'])
    await ok('PATCH', `data/Visit/${visit.key}`, {
      values: { title: 'May' },
      relations: { keeper: { link: ann.key } },
    })
    expect(await stored('Visit', 'title', `"keeperId" = ${ann.key}`)).toEqual(['May'])

    const notAllowed = {
      status: 422,
      code: 'not_allowed',
      message: expect.stringContaining('has been deleted'),
    }
    for (const change of [
      { relations: { keeper: { link: ann.key } } },
      { values: { keeperId: Number(ann.key) } },
    ])
      expect(await refused('PATCH', `data/Visit/${other.key}`, change)).toMatchObject(notAllowed)
    const tagged = { values: { name: 'Oak' }, relations: { tags: { link: [tag.key] } } }
    expect(await refused('POST', 'data/Club', tagged)).toMatchObject(notAllowed)
  })

  test('leave a tree, whose rows below them rise to the top', async () => {
    const { create, ok, labels } = as()
    const root = await create('Club', { name: 'Root' })
    const middle = await create(
      'Club',
      { name: 'Middle' },
      { parent: { link: root.key }, branches: named('Leaf') },
    )
    await ok('DELETE', `data/Club/${middle.key}`)
    expect(await labels('data/Club?where.parent.null=true')).toEqual(['Leaf', 'Root'])
    expect(await labels(`data/Club?where.parent.eq=${root.key}`)).toEqual([])
    expect(await labels(`data/Club?where.parent.null=false`)).toEqual([])
  })

  test('stay hidden from someone who may not read the field, and under their rule on rows', async () => {
    const { create, ok } = as()
    for (const name of ['Mine', 'Theirs'])
      await ok('DELETE', `data/Club/${(await create('Club', { name })).key}`)
    const Club = { access: { read: { name: 'Mine' } }, fields: { deletedAt: { access: { read: false } } } }
    const { labels, get } = as(softlyWith({ Club }))
    expect(await labels('data/Club')).toEqual([])
    const { rows } = await get('data/Club?where.deleted=true')
    expect(rows).toMatchObject([{ label: 'Mine', deleted: true }])
    expect(rows[0].values).not.toHaveProperty('deletedAt')
  })
})
