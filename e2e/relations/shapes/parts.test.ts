import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { creating, labels, pageOf, rowsOf, type Site } from '../site'

const visit = (day: number) => ({ name: `Day ${day}`, createdAt: `2024-01-0${day}T00:00:00Z` })

const addClub = (site: Site, name = 'Buzz') =>
  site.add(
    'Club',
    { name },
    {
      prefs: { create: { values: { colour: 'gold' } } },
      banner: { create: { values: { caption: 'Welcome' } } },
      rules: creating({ text: 'No smoke' }),
      visits: creating(visit(1), visit(3), visit(2)),
    },
  )

onEachDatabase('apiary', () => {
  test('a duplicate has the parts from either side of a key, and no related record', async ({ site }) => {
    const copy = await site.get(`duplicate/Club/${await addClub(site)}`)
    expect(copy.relations.prefs).toMatchObject({ key: '', values: { colour: 'gold' } })
    expect(copy.relations.prefs.values).not.toHaveProperty('id')
    expect(copy.values).not.toHaveProperty('prefsId')
    expect(rowsOf(copy, 'rules').map(({ values }) => values.text)).toEqual(['No smoke'])
    expect(pageOf(copy, 'visits')).toMatchObject({ rows: [], total: { count: 0 } })
  })

  test('a script gets and removes related rows as ever, while a form gets their count', async ({ site }) => {
    const key = await addClub(site)
    const whole = await site.read(`Club/${key}`)
    expect(labels(pageOf(whole, 'visits'))).toEqual(['Day 1', 'Day 3', 'Day 2'])
    expect(whole.relations.prefs).not.toHaveProperty('values')
    const shown = await site.read(`Club/${key}?view=form`)
    expect(pageOf(shown, 'visits')).toMatchObject({ rows: [], total: { count: 3 } })
    expect(shown.relations.prefs).toMatchObject({ values: { colour: 'gold' } })
    await site.update(`Club/${key}`, { relations: { visits: { remove: [rowsOf(whole, 'visits')[0].key] } } })
    expect(await site.lines('Visit', 'name')).toHaveLength(2)
  })

  test('related records are listed for their own record only, and edited newest first', async ({ site }) => {
    const [key] = [await addClub(site), await addClub(site, 'Other')]
    const listed = await site.list(`Club/${key}/visits?view=list&sort=-name&limit=2`)
    expect([labels(listed), listed.total.count]).toEqual([['Day 3', 'Day 2'], 3])
    expect(labels(await site.list(`Club/${key}/visits?view=form`))).toEqual(['Day 3', 'Day 2', 'Day 1'])
  })

  test('a club is not deleted through its settings', async ({ site }) => {
    const { values } = await site.read(`Club/${await addClub(site)}`)
    await site.turnsDown(
      'PATCH',
      `data/Prefs/${values.prefsId}`,
      { relations: { club: { remove: true } } },
      422,
    )
    await site.update(`ClubBanner/${values.bannerId}`, { relations: { club: { remove: true } } })
    expect(await site.lines('Club', 'name')).toEqual(['Buzz'])
  })

  test('`remove` unlinks a held part, and `delete` deletes it alone, which can be undone', async ({
    site,
  }) => {
    const key = await addClub(site)
    const before = await site.everything()
    const { entry } = await site.call(
      'PATCH',
      `data/Club/${key}?refs=1`,
      { relations: { banner: { delete: true } } },
      200,
    )
    expect([await site.lines('Club', 'name'), await site.lines('ClubBanner', 'caption')]).toEqual([
      ['Buzz'],
      [],
    ])
    await site.call('POST', `history/${entry}/undo`, {}, 200)
    expect(await site.everything()).toEqual(before)
    await site.update(`Club/${key}`, { relations: { banner: { remove: true } } })
    expect(await site.lines('ClubBanner', 'caption')).toEqual(['Welcome'])
  })

  test('`delete` is refused for a required part, a stale one and any other relation', async ({ site }) => {
    const key = await addClub(site)
    const refused = (address: string, relations: object, status: number) =>
      site.turnsDown('PATCH', `data/${address}`, { relations }, status)
    await refused(`Club/${key}`, { prefs: { delete: true } }, 422)
    await refused(`Club/${key}`, { banner: { delete: true, base: { caption: 'Older' } } }, 409)
    const [rule] = rowsOf(await site.read(`Club/${key}`), 'rules')
    await refused(`ClubRule/${rule.key}`, { club: { delete: true } }, 422)
  })

  test('`delete` is refused if its base would leave the link as it is', async ({ site }) => {
    const change = { base: { bannerId: null }, relations: { banner: { delete: true } } }
    await site.turnsDown('PATCH', `data/Club/${await addClub(site)}`, change, 422)
  })
})
