import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { labels } from '../site'
import { order } from './orders'

onEachDatabase('shop', () => {
  test('clearing an optional relation stores NULL and keeps its target', async ({ site }) => {
    const euro = await site.add('Currency', { code: 'EUR', name: 'Euro' })
    const { key } = await site.create('Order', order())
    for (const clear of [
      { relations: { currency: { link: null } } },
      { values: { currencyCode: null } },
      { relations: { currency: { remove: true as const } } },
    ]) {
      await site.update(`Order/${key}`, { relations: { currency: { link: euro } } })
      expect((await site.update(`Order/${key}`, clear)).relations.currency).toBeNull()
      expect(await site.lines('Order', 'currencyCode')).toEqual(['NULL'])
    }
    expect(await site.lines('Currency', 'code')).toEqual(['EUR'])
  })

  test('a required relation can be neither cleared nor left out', async ({ site }) => {
    const { key } = await site.create('Order', order())
    await site.refuses(`Order/${key}`, { relations: { customer: { link: null } } }, ['relations.customer'])
    await site.refuses(`Order/${key}`, { values: { customerId: null } }, ['values.customerId'])
    await site.refuses('Order', { values: { reference: 'R2' } }, ['relations.customer'])
  })

  test('a foreign key to a unique column stores that column, and links by the key', async ({ site }) => {
    const euro = await site.add('Currency', { code: 'EUR', name: 'Euro' })
    const saved = await site.create('Order', order({ currency: { link: euro } }))
    expect(saved.relations.currency).toEqual({ key: euro, label: 'Euro' })
    await site.create(
      'Order',
      order({ currency: { create: { values: { code: 'SEK', name: 'Krona' } } } }, { reference: 'R2' }),
    )
    await site.refuses(`Order/${saved.key}`, { values: { currencyCode: 'XXX' } }, ['values.currencyCode'])
    expect(labels(await site.list(`Order?where.currency.eq=${euro}`))).toEqual(['R1'])
    expect(labels(await site.list(`Currency/${euro}/orders`))).toEqual(['R1'])

    await site.update(`Currency/${euro}`, {
      values: { code: 'ECU' },
      relations: { orders: { create: [order({}, { reference: 'R3' })] } },
    })
    expect(await site.lines('Order', 'reference currencyCode')).toEqual(['R1 ECU', 'R2 SEK', 'R3 ECU'])
  })

  test('a composite foreign key is set, checked and cleared whole', async ({ site }) => {
    const top = await site.add('Shelf', { aisle: 'A', number: 1, name: 'Top' })
    await site.add('Shelf', { aisle: 'B', number: 2, name: 'Low' })
    const saved = await site.create('Order', order({ shelf: { link: top } }))
    expect(saved.relations.shelf).toEqual({ key: top, label: 'Top' })
    await site.refuses(`Order/${saved.key}`, { values: { shelfNumber: 2 } }, ['values.shelfNumber'])
    await site.update(`Order/${saved.key}`, { values: { shelfAisle: 'B', shelfNumber: 2 } })
    expect(await site.lines('Order', 'shelfAisle shelfNumber')).toEqual(['B 2'])
    await site.update(`Order/${saved.key}`, { relations: { shelf: { link: null } } })
    expect(await site.lines('Order', 'shelfAisle shelfNumber')).toEqual(['NULL NULL'])
  })

  test('two relations between the same models stay apart', async ({ site }) => {
    const [ada, ben] = [
      await site.add('Employee', { name: 'Ada' }),
      await site.add('Employee', { name: 'Ben' }),
    ]
    const ticket = await site.add(
      'Ticket',
      { title: 'Hum' },
      { reporter: { link: ada }, engineer: { link: ben } },
    )
    await site.update(`Employee/${ben}`, {
      relations: {
        reported: { create: [{ values: { title: 'Buzz' }, relations: { engineer: { link: ada } } }] },
      },
    })
    expect(labels(await site.list(`Employee/${ada}/reported`))).toEqual(['Hum'])
    expect(labels(await site.list(`Employee/${ada}/assigned`))).toEqual(['Buzz'])
    await site.refuses(`Employee/${ada}`, { relations: { assigned: { remove: [ticket] } } }, [
      'relations.assigned.remove.0',
    ])
    await site.update(`Employee/${ben}`, { relations: { assigned: { remove: [ticket] } } })
    expect(await site.lines('Ticket', 'title reporterId>Employee.name engineerId>Employee.name')).toEqual([
      'Buzz Ben Ada',
      'Hum Ada NULL',
    ])
  })
})
