import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { creating, keysOf, labels, pageOf, type Site } from '../site'
import { plan, section } from './outline'

async function planOf(site: Site, titles: string) {
  const saved = await site.create('Plan', plan('Launch', ...[...titles].map((title) => section(title))))
  const edit = (sections: object) => site.update(`Plan/${saved.key}`, { relations: { sections } })
  return { keys: keysOf(saved, 'sections'), edit }
}

const order = async (site: Site) =>
  (await site.lines('Section', 'position title')).map((line) => line.at(-1)).join('')

const crew = creating(
  { name: 'Ada', number: 1, role: 'HELM', starts: '2030-01-01T08:00:00.000Z', fee: '10.5' },
  { name: 'Ben', number: 2, role: 'LOOKOUT', starts: '2030-01-01T12:00:00.000Z', fee: '20.25' },
)

onEachDatabase('plans', () => {
  test('rows take any order under a unique position', async ({ site }) => {
    const {
      keys: [a, b, c, d],
      edit,
    } = await planOf(site, 'abcd')
    expect(labels(pageOf(await edit({ order: [d, c, b, a] }), 'sections'))).toEqual(['d', 'c', 'b', 'a'])
    await edit({ order: [c, b, a, d] })
    expect(await site.lines('Section', 'position id')).toEqual([`1 ${c}`, `2 ${b}`, `3 ${a}`, `4 ${d}`])
  })

  test('an order that names some rows leaves the others in their places', async ({ site }) => {
    const {
      keys: [, b, , d],
      edit,
    } = await planOf(site, 'abcde')
    await edit({ order: [d, b] })
    expect(await order(site)).toBe('adcbe')
  })

  test('new rows go where the order puts them, or else last', async ({ site }) => {
    const {
      keys: [a, b, c],
      edit,
    } = await planOf(site, 'abc')
    const create = [section('z'), { ...section('x'), ref: 'x' }, { ...section('y'), ref: 'y' }]
    await edit({ create, remove: [b], order: [{ ref: 'y' }, c, { ref: 'x' }, a] })
    expect(await order(site)).toBe('ycxaz')
  })

  test('the rows of a new parent can be ordered', async ({ site }) => {
    const create = [...'abc'].map((title) => ({ ...section(title), ref: title }))
    await site.add(
      'Plan',
      { name: 'Launch' },
      { sections: { create, order: [...'cab'].map((ref) => ({ ref })) } },
    )
    expect(await order(site)).toBe('cab')
  })

  test('a row that moves to another parent goes last there', async ({ site }) => {
    const { edit } = await planOf(site, 'ab')
    const { keys } = await planOf(site, 'c')
    await edit({ link: keys })
    expect(await site.lines('Section', 'position title')).toEqual(['1 a', '2 b', '3 c'])
  })

  test('positions given as values can be swapped', async ({ site }) => {
    const {
      keys: [a, b],
      edit,
    } = await planOf(site, 'ab')
    await edit({
      update: [
        { key: a, values: { position: 2 } },
        { key: b, values: { position: 1 } },
      ],
    })
    expect(await order(site)).toBe('ba')
  })

  test('rows whose position is part of their key can be reordered and edited at once', async ({ site }) => {
    const boat = await site.create('Boat', {
      values: { name: 'Tern' },
      relations: { legs: creating({ name: 'a' }, { name: 'b' }, { name: 'c' }) },
    })
    const [a, b, c] = keysOf(boat, 'legs')
    await site.update(`Boat/${boat.key}`, {
      relations: { legs: { order: [c, a, b], update: [{ key: a, values: { name: 'A' } }] } },
    })
    expect(await site.lines('Leg', 'position name')).toEqual(['1 c', '2 A', '3 b'])
  })

  test('three rows pass their unique titles round', async ({ site }) => {
    const { keys, edit } = await planOf(site, 'abc')
    await edit({
      update: keys.map((key, index) => ({ key, values: { title: 'bca'[index] } })),
      order: keys.toReversed(),
    })
    expect(await site.lines('Section', 'id title position')).toEqual([
      `${keys[0]} b 3`,
      `${keys[1]} c 2`,
      `${keys[2]} a 1`,
    ])
  })

  for (const field of ['number', 'starts', 'fee', 'role']) {
    test(`two rows swap their unique ${field}`, async ({ site }) => {
      const boat = await site.create('Boat', { values: { name: 'Tern' }, relations: { seats: crew } })
      const before = await site.lines('Seat', `id ${field}`)
      const values = crew.create.map((seat) => ({ [field]: seat.values[field] })).reverse()
      const update = keysOf(boat, 'seats').map((key, index) => ({ key, values: values[index] }))
      await site.update(`Boat/${boat.key}`, { relations: { seats: { update } } })
      const [[ada, ...first], [ben, ...second]] = before.map((line) => line.split(' '))
      expect(await site.lines('Seat', `id ${field}`)).toEqual([
        [ada, ...second].join(' '),
        [ben, ...first].join(' '),
      ])
      expect(await site.lines('Seat', 'name boatId')).toEqual([`Ada ${boat.key}`, `Ben ${boat.key}`])
    })
  }

  test('the unique values of a removed row can be used again in the same save', async ({ site }) => {
    const {
      keys: [a, b, c],
      edit,
    } = await planOf(site, 'abc')
    await edit({
      remove: [a, c],
      update: [{ key: b, values: { title: 'c' } }],
      ...creating({ title: 'a', position: 3 }, { title: 'b', position: 1 }),
    })
    expect(await site.lines('Section', 'position title')).toEqual(['1 b', '2 c', '3 a'])
    expect(await site.lines('Section', 'id title')).toContain(`${b} c`)
  })

  test('simultaneous saves each get a place of their own', async ({ site }) => {
    const key = await site.add('Plan', { name: 'Launch' })
    await Promise.all([...'abcdef'].map((title) => site.add('Section', { title }, { plan: { link: key } })))
    expect(await site.lines('Section', 'position')).toEqual([...'123456'])
  })
})
