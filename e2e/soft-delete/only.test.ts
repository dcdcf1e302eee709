import { describe, expect, test } from 'vitest'
import { providers } from '@/e2e/support'
import { csv, named, useClubs } from './harness'

describe.each(providers)('only on %s', (provider) => {
  const { as, stored } = useClubs(provider)
  const only = ['Visit', 'Club']

  async function seed() {
    const { create } = as({})
    const keeper = await create('Keeper', { name: 'Unseen Ann' })
    const visit = await create('Visit', { title: 'Spring', keeperId: Number(keeper.key) })
    const club = await create('Club', { name: 'Oak' }, { hives: named('Unseen hive') })
    return { keeper, visit, club }
  }

  test('withholds the other entities from an admin, on every route', async () => {
    const { keeper, visit, club } = await seed()
    const Visit = { label: '{title}{keeper.name}', list: { columns: ['title', 'keeper', 'keeper.name'] } }
    const dashboard = {
      keepers: { type: 'count', entity: 'Keeper' },
      clubs: { type: 'count', entity: 'Club' },
    }
    const { get, refused } = as({ only, entities: { Visit }, dashboard })
    expect((await get('model')).entities.map(({ name }) => name).sort()).toEqual(['Club', 'Visit'])
    const open = [
      'model',
      'data/Visit',
      `data/Visit/${visit.key}`,
      `data/Club/${club.key}`,
      `duplicate/Club/${club.key}`,
      `impact/Club/${club.key}`,
      'export/Visit?format=csv',
      'history',
      'dashboard',
      'schema',
    ]
    for (const address of open)
      expect(JSON.stringify(await get(address)), address).not.toMatch(/Unseen|"(Keeper|Hive)s?"/)

    const { key } = keeper
    for (const address of [
      'data/Keeper',
      `data/Keeper/${key}`,
      `impact/Keeper/${key}`,
      'export/Keeper',
      'views/Keeper',
      'history?entity=Keeper',
      'choices/Visit/keeper',
      `data/Club/${club.key}/hives`,
    ])
      expect((await refused('GET', address)).status, address).toBe(404)
    for (const query of ['columns=keeper.name', 'where.keeper.name.eq=x', 'sort=keeper.name'])
      expect((await refused('GET', `data/Visit?${query}`)).status, query).toBe(422)
    expect((await refused('POST', 'import/Keeper', Buffer.from('name\nBob\n'), csv)).status).toBe(404)
    expect((await refused('DELETE', `data/Keeper/${key}`)).status).toBe(404)
    expect(
      (await refused('PATCH', `data/Club/${club.key}`, { relations: { hives: named('B') } })).status,
    ).toBe(422)
  })

  test('leaves a foreign key to one as a plain value', async () => {
    const keeperId = Number((await seed()).keeper.key)
    const { get, create, ok, undo, refused } = as({ only })
    const entity = (await get('model')).entities.find(({ name }) => name === 'Visit')
    expect(entity.order).toContain('keeperId')
    const field = entity.fields.find(({ name }) => name === 'keeperId')
    expect([field.required, field.readOnly, field.foreignKey]).toEqual([true, undefined, undefined])

    const { key } = await create('Visit', { title: 'May', keeperId })
    await ok('POST', 'import/Visit', Buffer.from(`title,keeperId\nJune,${keeperId}\n`), csv)
    await undo(await ok('DELETE', `data/Visit/${key}`))
    expect(await stored('Visit', 'title', `"keeperId" = ${keeperId}`)).toEqual(['June', 'May', 'Spring'])

    const path = ['values', 'keeperId']
    expect(await refused('POST', 'data/Visit', { values: { title: 'x' } })).toMatchObject({
      path,
      code: 'required',
    })
    const stray = { values: { title: 'x', keeperId: keeperId + 1 } }
    expect(await refused('POST', 'data/Visit', stray)).toMatchObject({
      path,
      message: 'No record has this key.',
    })

    const sound = { values: { title: 'x', keeperId } }
    const ruled = as({ only, entities: { Keeper: { access: { read: { name: 'Bob' } } } } })
    expect(await ruled.refused('POST', 'data/Visit', sound)).toMatchObject({ path, code: 'not_found' })
    const locked = as({ only, entities: { Visit: { relations: { keeper: { access: { write: false } } } } } })
    expect(await locked.refused('POST', 'data/Visit', sound)).toMatchObject({ status: 403 })
  })

  test('refuses a delete that would reach one', async () => {
    const { club } = await seed()
    const tagged = await as({}).create('Club', { name: 'Elm' }, { tags: named('t') })
    const { get, ok, create, refused } = as({ only })
    for (const { key } of [club, tagged]) {
      expect((await get(`impact/Club/${key}`)).refusal).toContain('cannot be deleted')
      expect((await refused('DELETE', `data/Club/${key}?children=delete`)).status).toBe(403)
    }
    await ok('DELETE', `data/Club/${(await create('Club', { name: 'Bare' })).key}`)
    expect([await stored('Club', 'name'), await stored('Hive', 'name')]).toEqual([
      ['Elm', 'Oak'],
      ['Unseen hive'],
    ])
  })
})
