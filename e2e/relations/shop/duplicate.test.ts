import { expect } from 'vitest'
import type { Row } from '@/lib/model/wire/rows'
import { onEachDatabase, test } from '../each-database'
import { creating, keysOf, rowsOf } from '../site'
import { addProduct, item, order } from './orders'

onEachDatabase('shop', () => {
  test('a duplicate copies owned rows, links shared ones and clears what must be unique', async ({
    site,
  }) => {
    const product = await addProduct(site, 'Lamp')
    const label = await site.add('Label', { name: 'Gift' })
    const reporterId = Number(await site.add('Employee', { name: 'Eve' }))
    const items = {
      create: [
        item(product, {
          extras: creating({ name: 'Bulb', serial: 'S1' }),
          refunds: creating({ name: 'Late' }),
        }),
        item(product),
      ],
    }
    const saved = await site.create(
      'Order',
      order(
        { items, labels: { link: [label] }, tickets: creating({ title: 'Hum', reporterId }) },
        { slug: 'r1', channel: 'web' },
      ),
    )
    const before = await site.everything()

    const copy: Row = await site.get(`duplicate/Order/${saved.key}`)
    expect(await site.everything()).toEqual(before)
    expect(copy).toMatchObject({
      key: '',
      values: { channel: 'web' },
      relations: { customer: saved.relations.customer },
    })
    for (const cleared of ['id', 'reference', 'slug']) expect(copy.values).not.toHaveProperty(cleared)
    expect(keysOf(copy, 'labels')).toEqual([label])
    expect(keysOf(copy, 'tickets')).toEqual([])
    expect(keysOf(copy, 'items')).toEqual(['', ''])
    const [line] = rowsOf(copy, 'items')
    expect(line.values).toEqual({ position: 1, productId: Number(product), quantity: 1, unitPrice: '5' })
    expect(rowsOf(line, 'extras').map(({ key, values }) => [key, values])).toEqual([['', { name: 'Bulb' }]])
    expect(keysOf(line, 'refunds')).toEqual([])

    const create = rowsOf(copy, 'items').map((row) => ({
      values: row.values,
      relations: { extras: creating(...rowsOf(row, 'extras').map(({ values }) => values)) },
    }))
    await site.add('Order', { ...copy.values, reference: 'R2' }, { items: { create } })
    expect(await site.lines('OrderItem', 'orderId>Order.reference position')).toEqual([
      'R1 1',
      'R1 2',
      'R2 1',
      'R2 2',
    ])
    expect(await site.lines('Extra', 'name serial')).toEqual(['Bulb NULL', 'Bulb S1'])
  })

  test('a duplicate holds every child, not only the first page', async ({ site }) => {
    const product = await addProduct(site, 'Lamp')
    const { key } = await site.create('Order', order({ items: { create: Array(120).fill(item(product)) } }))
    expect(rowsOf(await site.get(`duplicate/Order/${key}`), 'items')).toHaveLength(120)
  })
})
