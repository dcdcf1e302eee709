import { expect } from 'vitest'
import type { Impact } from '@/lib/model/wire/impact'
import { test } from '../each-database'
import { creating, keysOf, named, numbers, type Site } from '../site'
import { addProduct, item, order } from './orders'

async function impact(site: Site, address: string) {
  const { groups, exact }: Impact = await site.get(`impact/${address}`)
  expect(exact).toBe(true)
  return groups
    .map(({ effect, count, entity, relation }) => `${effect} ${count} ${entity}.${relation}`)
    .sort()
}

/** A customer with an order of two items, and a second such customer who must be left alone. */
async function history(site: Site) {
  const product = await addProduct(site, 'Lamp')
  const label = await site.add('Label', { name: 'Gift' })
  const reporterId = Number(await site.add('Employee', { name: 'Eve' }))
  const place = (reference: string) => {
    const items = {
      create: [item(product, { extras: named('Wrap', 'Card') }), item(product, { extras: named('Bulb') })],
    }
    const tickets = creating({ title: `About ${reference}`, reporterId })
    return site.create('Order', order({ items, tickets, labels: { link: [label] } }, { reference }))
  }
  const [mine, theirs] = [await place('Mine'), await place('Theirs')]
  return { product, label, mine, theirs, customer: `Customer/${mine.values.customerId}` }
}

/** These hold whether or not the database has foreign keys. */
export function testDeleting() {
  test('the impact follows every level, and the delete does just that', async ({ site }) => {
    const { customer, theirs, label } = await history(site)
    expect((await impact(site, customer)).filter((line) => !line.includes('Label'))).toEqual([
      'delete 1 Order.customer',
      'delete 2 OrderItem.order',
      'delete 3 Extra.item',
      'unlink 1 Ticket.order',
    ])
    await site.delete(customer)
    expect(await site.lines('OrderItem', 'orderId')).toEqual([theirs.key, theirs.key])
    expect(await site.lines('Extra', 'name')).toEqual(['Bulb', 'Card', 'Wrap'])
    expect(await site.lines('Ticket', 'title orderId')).toEqual([
      'About Mine NULL',
      `About Theirs ${theirs.key}`,
    ])
    expect(await site.lines('_LabelToOrder', 'A B')).toEqual([`${label} ${theirs.key}`])
  })

  test('the impact counts the many-to-many links that go, at any level', async ({ site }) => {
    const { customer, mine } = await history(site)
    expect(await impact(site, `Order/${mine.key}`)).toContain('unlink 1 Label.orders')
    expect(await impact(site, customer)).toContain('unlink 1 Label.orders')
  })

  test('a row three levels down blocks the delete, and is named', async ({ site }) => {
    const { customer, mine } = await history(site)
    const [line] = keysOf(mine, 'items')
    const key = await site.add('Refund', { name: 'Broken glass' }, { item: { link: line } })
    const { groups }: Impact = await site.get(`impact/${customer}`)
    expect(groups.filter(({ effect }) => effect === 'block')).toMatchObject([
      { entity: 'Refund', count: 1, examples: [{ key, label: 'Broken glass' }] },
    ])
    const [{ message }] = await site.turnsDown('DELETE', `data/${customer}`, undefined, 409)
    expect(message).toContain('Broken glass')
    await site.turnsDown('DELETE', `data/${customer}?children=delete`, undefined, 409)
    await site.refuses(
      `Order/${mine.key}`,
      { relations: { items: { remove: [line] } } },
      ['relations.items.remove.0'],
      409,
    )
  })

  test('rows that belong to another record are never taken along', async ({ site }) => {
    const { product } = await history(site)
    expect(await impact(site, `Product/${product}`)).toEqual(['block 4 OrderItem.product'])
    await site.turnsDown('DELETE', `data/Product/${product}?children=delete`, undefined, 409)
  })

  test('a record’s own inline children go with it once that is confirmed', async ({ site }) => {
    const key = await site.add('Invoice', { title: 'March' }, { lines: named(...numbers(30).map(String)) })
    const { groups }: Impact = await site.get(`impact/Invoice/${key}`)
    expect(groups).toMatchObject([{ entity: 'InvoiceLine', effect: 'child', count: 30 }])
    expect(groups[0].examples.length).toBeLessThan(10)
    await site.turnsDown('DELETE', `data/Invoice/${key}`, undefined, 409)
    await site.delete(`Invoice/${key}?children=delete`)
    expect(await site.everything()).toEqual([])
  })

  test('references by a unique column or a composite key are set to NULL', async ({ site }) => {
    const euro = await site.add('Currency', { code: 'EUR', name: 'Euro' })
    const shelf = await site.add('Shelf', { aisle: 'A', number: 1, name: 'Top' })
    await site.create('Order', order({ currency: { link: euro }, shelf: { link: shelf } }))
    expect(await impact(site, `Currency/${euro}`)).toEqual(['unlink 1 Order.currency'])
    expect(await impact(site, `Shelf/${shelf}`)).toEqual(['unlink 1 Order.shelf'])
    await site.delete(`Currency/${euro}`)
    await site.delete(`Shelf/${shelf}`)
    expect(await site.lines('Order', 'currencyCode shelfAisle shelfNumber')).toEqual(['NULL NULL NULL'])
  })

  test('a changed key is followed by the rows that refer to it', async ({ site }) => {
    const euro = await site.add('Currency', { code: 'EUR', name: 'Euro' })
    await site.create('Order', order({ currency: { link: euro } }))
    await site.update(`Currency/${euro}`, { values: { code: 'ECU' } })
    expect(await site.lines('Order', 'currencyCode')).toEqual(['ECU'])
  })

  test('a link to a missing row is refused', async ({ site }) => {
    await site.refuses('Order', { values: { reference: 'R1', customerId: 999_999 } }, ['values.customerId'])
  })
}
