import { describe, expect, test } from 'vitest'
import { providers } from '@/e2e/support'
import { csv, deleted, named, softlyWith, useClubs } from './harness'

describe.each(providers)('a soft delete on %s', (provider) => {
  const { as, stored } = useClubs(provider)

  test('sets the field, reaches no other row, is a delete in history, and is undone', async () => {
    const { create, ok, get, undo, refused } = as()
    const { key } = await create('Club', { name: 'Oak' }, { hives: named('A'), tags: named('t') })
    expect(await get(`impact/Club/${key}`)).toEqual({ groups: [], soft: true, exact: true })
    expect((await ok('DELETE', `data/Club/${key}?dryRun=1`)).body.groups).toMatchObject([
      { action: 'delete', count: 1 },
    ])
    const reply = await ok('DELETE', `data/Club/${key}`)
    expect(await stored('Club', 'name', deleted)).toEqual(['Oak'])
    expect(await stored('Hive', 'name', 'NOT "isDeleted"')).toEqual(['A'])
    expect((await get(`history?entity=Club&key=${key}`)).entries[0]).toMatchObject({
      counts: [{ entity: 'Club', action: 'delete', soft: true, count: 1 }],
      changes: [{ action: 'delete', soft: true, row: { key, label: 'Oak' } }],
    })

    const moment = await stored('Club', 'deletedAt')
    expect(await refused('DELETE', `data/Club/${key}`)).toMatchObject({ status: 409, code: 'deleted' })
    for (const change of [{ values: { name: 'Elm' } }, { relations: { hives: named('B') } }])
      expect(await refused('PATCH', `data/Club/${key}`, change)).toMatchObject({
        status: 409,
        code: 'deleted',
      })

    const restored = await undo(reply)
    expect(await stored('Club', 'deletedAt')).toEqual([null])
    expect((await get('history')).entries[0].counts).toMatchObject([{ action: 'update', soft: true }])
    await undo(restored)
    expect(await stored('Club', 'deletedAt')).toEqual(moment)
  })

  test('happens in bulk, inline and from an action, and is restored in bulk', async () => {
    const actions = {
      clear: {
        run: ({ input }) => ({ relations: { hives: { remove: [input.hive] } } }),
        input: { hive: {} },
      },
    }
    const { create, ok, labels, refused } = as(softlyWith({ Club: { actions } }))
    const club = await create('Club', { name: 'Oak' }, { hives: named('A', 'B', 'C', 'D') })
    const [a, b, , d] = club.relations.hives.rows.map(({ key }) => key)
    await ok('PATCH', `data/Club/${club.key}`, { relations: { hives: { remove: [a] } } })
    await ok('POST', 'bulk/Club', { keys: [club.key], action: 'clear', input: { hive: b } })
    await ok('POST', 'bulk/Hive', { query: 'q=C', remove: true })
    expect(await stored('Hive', 'name', '"isDeleted"')).toEqual(['A', 'B', 'C'])
    const late = { relations: { hives: { update: [{ key: a, values: { name: 'X' } }] } } }
    expect(await refused('PATCH', `data/Club/${club.key}`, late)).toMatchObject({
      status: 409,
      code: 'deleted',
    })
    expect(await refused('POST', 'bulk/Hive', { keys: [a, d], restore: true })).toMatchObject({
      code: 'not_deleted',
    })
    expect((await ok('POST', 'bulk/Hive', { query: 'where.deleted=true', restore: true })).body.count).toBe(3)
    expect(await labels('data/Hive')).toEqual(['A', 'B', 'C', 'D'])
    await ok('DELETE', `data/Club/${club.key}`)
    const action = { keys: [club.key], action: 'clear', input: { hive: b } }
    expect(await refused('POST', 'bulk/Club', action)).toMatchObject({ status: 409, code: 'deleted' })
  })

  test('is made final only for a deleted row, with its deleted children counted, and that is undone', async () => {
    const { create, ok, get, undo, refused } = as()
    const { key, relations } = await create(
      'Club',
      { name: 'Oak' },
      { hives: named('A', 'B'), tags: named('t') },
    )
    await ok('DELETE', `data/Hive/${relations.hives.rows[0].key}`)
    await ok('DELETE', `data/Tag/${relations.tags.rows[0].key}`)
    expect(await refused('DELETE', `data/Club/${key}?mode=permanent`)).toMatchObject({
      status: 409,
      code: 'not_deleted',
    })
    expect(await refused('DELETE', `data/Club/${key}?mode=sfot`)).toMatchObject({ status: 422 })
    await ok('DELETE', `data/Club/${key}`)
    const { groups } = await get(`impact/Club/${key}?mode=permanent`)
    expect(groups).toMatchObject([
      { entity: 'Hive', effect: 'delete', count: 2 },
      { entity: 'Tag', effect: 'unlink', count: 1 },
    ])
    const reply = await ok('POST', 'bulk/Club', {
      query: 'where.deleted=true',
      remove: true,
      mode: 'permanent',
    })
    expect([await stored('Club', 'name'), await stored('Hive', 'name')]).toEqual([[], []])
    await undo(reply)
    expect(await stored('Club', 'name', deleted)).toEqual(['Oak'])
    expect(await stored('Hive', 'name', '"isDeleted"')).toEqual(['A'])
    expect(await stored('_ClubToTag', 'A')).toEqual([key])
  })

  test('is no part of undoing a create, which leaves no row', async () => {
    const { ok, undo } = as()
    await undo(await ok('POST', 'data/Club', { values: { name: 'Oak' }, relations: { hives: named('A') } }))
    expect([await stored('Club', 'name'), await stored('Hive', 'name')]).toEqual([[], []])
  })

  test('takes the right to delete, however it is asked for, and no other', async () => {
    const { key } = await as().create('Club', { name: 'Oak' })
    const barred = as(softlyWith({ Club: { access: { delete: { name: 'Elm' } } } }))
    const forbidden = { status: 403, code: 'forbidden' }
    const values = { deletedAt: '2020-01-01T00:00:00.000Z' }
    expect(await barred.refused('DELETE', `data/Club/${key}`)).toMatchObject(forbidden)
    expect(await barred.refused('PATCH', `data/Club/${key}`, { values })).toMatchObject(forbidden)
    expect((await barred.get(`impact/Club/${key}`)).refusal).toContain('not allowed')

    const deleter = as(softlyWith({ Club: { access: { update: false, create: false } } }))
    await deleter.undo(await deleter.ok('DELETE', `data/Club/${key}`))
    await deleter.ok('DELETE', `data/Club/${key}`)
    expect(await barred.refused('POST', `restore/Club/${key}`)).toMatchObject(forbidden)
    expect(await barred.refused('PATCH', `data/Club/${key}`, { values: { deletedAt: null } })).toMatchObject(
      forbidden,
    )
    expect(await barred.refused('DELETE', `data/Club/${key}?mode=permanent`)).toMatchObject(forbidden)
    expect(await stored('Club', 'name', deleted)).toEqual(['Oak'])
    expect((await deleter.ok('POST', `restore/Club/${key}`)).body).not.toHaveProperty('deleted')
  })

  test('runs the delete listeners and the stamps, and a restore runs those of an update', async () => {
    const heard = []
    const names = ['beforeUpdate', 'afterUpdate', 'beforeDelete', 'afterDelete']
    const hear = (name) => (event) => {
      heard.push([name, event.soft && 'soft', event.restored && 'restored'].filter(Boolean).join(' '))
      if (event.values.name === 'Kept') event.reject('Not this one.')
    }
    const on = Object.fromEntries(names.map((name) => [name, hear(name)]))
    const { create, ok, refused } = as(
      softlyWith({ Club: { on, blame: { created: false, updated: 'editedBy' } } }),
    )
    const { key } = await as().create('Club', { name: 'Oak' })
    await ok('DELETE', `data/Club/${key}`)
    expect(await stored('Club', 'editedBy')).toEqual(['admin@example.com'])
    await ok('POST', `restore/Club/${key}`)
    await as().ok('DELETE', `data/Club/${key}`)
    await ok('DELETE', `data/Club/${key}?mode=permanent`)
    expect(heard).toEqual([
      'beforeDelete soft',
      'afterDelete soft',
      'beforeUpdate restored',
      'afterUpdate restored',
      'beforeDelete',
      'afterDelete',
    ])
    const kept = await create('Club', { name: 'Kept' })
    expect(await refused('DELETE', `data/Club/${kept.key}`)).toMatchObject({ message: 'Not this one.' })
    expect(await stored('Club', 'deletedAt')).toEqual([null])
  })

  test('counts towards neither min nor max, nor a rule across the record', async () => {
    const judged = []
    const validate = { '~standard': { validate: ({ hives }) => (judged.push(hives.length), {}) } }
    const { create, ok, refused } = as(
      softlyWith({ Club: { validate, relations: { hives: { min: 1, max: 2 } } } }),
    )
    const club = await create('Club', { name: 'Oak' }, { hives: named('A', 'B') })
    const [a, b] = club.relations.hives.rows.map(({ key }) => key)
    await ok('DELETE', `data/Hive/${a}`)
    expect(judged).toEqual([2, 1])
    expect(await refused('DELETE', `data/Hive/${b}`)).toMatchObject({ code: 'min' })
    await ok('PATCH', `data/Club/${club.key}`, { relations: { hives: named('C') } })
    expect(await refused('POST', `restore/Hive/${a}`)).toMatchObject({ code: 'max' })
    await ok('DELETE', `data/Hive/${a}?mode=permanent`)
    expect(await stored('Hive', 'name')).toEqual(['B', 'C'])
  })

  test('keeps the row’s position for its return, while the others are ordered around it', async () => {
    const { create, ok, get } = as()
    const club = await create('Club', { name: 'Oak' }, { hives: named('A', 'B', 'C') })
    const [a, b, c] = club.relations.hives.rows.map(({ key }) => key)
    const hives = { remove: [c], create: [{ ref: 'd', values: { name: 'D' } }], order: [b, { ref: 'd' }, a] }
    await ok('PATCH', `data/Club/${club.key}`, { relations: { hives } })
    const order = async () =>
      (await get(`data/Club/${club.key}/hives`)).rows.map(({ label }) => label).join('')
    expect(await order()).toBe('BDA')
    await ok('POST', `restore/Hive/${c}`)
    expect(await order()).toBe('BDCA')
  })

  test('says so when a deleted row has a unique value', async () => {
    const { create, ok, refused } = as()
    const charter = { create: { values: { title: 'Rules' } } }
    const [oak, elm] = [
      await create('Club', { name: 'Oak' }),
      await create('Club', { name: 'Elm' }, { charter }),
    ]
    await ok('DELETE', `data/Club/${oak.key}`)
    expect(await refused('POST', 'data/Club', { values: { name: 'Oak' } })).toMatchObject({
      code: 'unique',
      path: ['values', 'name'],
      message:
        'The deleted club “Oak” still has this name. Restore it or remove it for good, from the Deleted tab of Clubs.',
    })
    expect((await refused('POST', 'data/Club', { values: { name: 'Elm' } })).message).toBe(
      'Another club already has this name.',
    )
    await ok('PATCH', `data/Club/${elm.key}`, { relations: { charter: { remove: true } } })
    expect((await refused('PATCH', `data/Club/${elm.key}`, { relations: { charter } })).message).toContain(
      'The deleted charter “Rules”',
    )
    const hidden = as(softlyWith({ Club: { access: { read: { deletedAt: null } } } }))
    expect((await hidden.refused('POST', 'data/Club', { values: { name: 'Oak' } })).message).not.toContain(
      'deleted',
    )
  })

  test('lets a join pair be added again, as a new row, which can be undone', async () => {
    const heard = []
    const on = { afterCreate: () => heard.push('create'), afterUpdate: () => heard.push('update') }
    const { create, ok, undo, labels } = as(softlyWith({ Member: { on } }))
    const ann = await create('Keeper', { name: 'Ann' })
    const member = (values) => ({ create: [{ values, relations: { keeper: { link: ann.key } } }] })
    const club = await create(
      'Club',
      { name: 'Oak' },
      { members: member({ role: 'chair', remark: 'Founder' }) },
    )
    const edit = (members) => ok('PATCH', `data/Club/${club.key}`, { relations: { members } })
    const remove = [club.relations.members.rows[0].key]
    const state = async () =>
      [
        await stored('Member', 'role'),
        await stored('Member', 'remark'),
        await stored('Member', 'role', deleted),
      ].flat()
    await edit({ remove })
    const parent = { entity: 'Club', relation: 'members', key: club.key }
    expect((await ok('POST', 'choices/Member/keeper', { parent })).body.rows).toMatchObject([
      { label: 'Ann' },
    ])

    const again = await edit(member({}))
    expect(await state()).toEqual(['guest', null])
    expect(heard).toEqual(['create', 'create'])
    await undo(again)
    expect(await state()).toEqual(['chair', 'Founder', 'chair'])

    await create('Member', { clubId: Number(club.key), keeperId: Number(ann.key), role: 'clerk' })
    await edit({ remove, ...member({ role: 'scribe' }) })
    expect(await state()).toEqual(['scribe', null])
    expect(await labels('data/Member')).toHaveLength(1)
  })

  test('is neither edited nor taken back by an import', async () => {
    const { create, ok, get, refused } = as()
    const club = await create('Club', { name: 'Oak' }, { hives: named('A') })
    await ok('DELETE', `data/Club/${club.key}`)
    for (const file of ['name\nOak\n', 'name,editedBy\nOak,me\n', `id,name,deletedAt\n${club.key},Oak,\n`])
      expect((await refused('POST', 'import/Club', Buffer.from(file), csv)).message).toContain(
        'matches a deleted club',
      )
    for (const [entity, query] of [
      ['Club', '&where.deleted=true'],
      ['Hive', ''],
    ]) {
      const file = await get(`export/${entity}?format=csv${query}`)
      expect((await ok('POST', `import/${entity}`, Buffer.from(file), csv)).body).toMatchObject({
        unchanged: 1,
      })
    }
    expect(await stored('Club', 'editedBy', deleted)).toEqual([null])
  })

  test('is offered, and never assumed, where the field is only guessed', async () => {
    const { create, ok, get, refused } = as({})
    const [oak, elm] = [
      await create('Club', { name: 'Oak' }, { hives: named('A') }),
      await create('Club', { name: 'Elm' }),
    ]
    await ok('DELETE', `data/Club/${oak.key}?mode=soft`)
    const moment = await stored('Club', 'deletedAt', deleted)
    const marked = { label: 'Oak', deleted: true }
    expect((await get('data/Club?sort=name')).rows.map((row) => row.deleted)).toEqual([undefined, true])
    expect((await get('choices/Hive/club?q=oak')).rows).toMatchObject([marked])
    expect((await get('data/Hive')).rows[0].relations.club).toMatchObject(marked)
    await ok('PATCH', `data/Club/${oak.key}`, { values: { editedBy: 'me' } })
    await ok('POST', 'bulk/Club', { query: '', remove: true, mode: 'soft' })
    expect(await stored('Club', 'deletedAt', `"name" = 'Oak'`)).toEqual(moment)
    await ok('POST', `restore/Club/${elm.key}`)

    const locked = as({ entities: { Club: { fields: { deletedAt: { readOnly: true } } } } })
    expect(await locked.refused('DELETE', `data/Club/${elm.key}?mode=soft`)).toMatchObject({
      code: 'read_only',
    })
    const off = as({ entities: { Club: { softDelete: false } } })
    expect(await off.get(`data/Club/${oak.key}`)).not.toHaveProperty('deleted')
    expect(await off.refused('DELETE', `data/Club/${elm.key}?mode=soft`)).toMatchObject({ status: 422 })
    expect(await refused('POST', 'bulk/Visit', { query: '', remove: true, mode: 'soft' })).toMatchObject({
      status: 422,
    })

    await ok('DELETE', `data/Club/${elm.key}`)
    expect(await stored('Club', 'name')).toEqual(['Oak'])
  })
})
