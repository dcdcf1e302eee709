import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { keysOf, labels, numbers, rowsOf } from '../site'
import { addProduct, item, order } from './orders'

onEachDatabase('shop', () => {
  test('a picker offers the filtered rows in their order, a page at a time, and searches them', async ({
    site,
  }) => {
    const rows = numbers(90).map((row) => ({
      name: `Part ${200 - row}`,
      sku: `S${row}`,
      active: row % 3 > 0,
    }))
    await site.server.db.createMany('Product', rows, ['id'])
    const offered = []
    let after: string | undefined
    do {
      const page = await site.choices('OrderItem/product', { limit: 25, after })
      offered.push(...labels(page))
      after = page.next ?? undefined
    } while (after)
    expect(offered).toEqual(rows.flatMap(({ name, active }) => (active ? [name] : [])).reverse())
    expect(await site.offered('OrderItem/product', { q: 'part 111' })).toEqual(['Part 111'])
    expect(await site.offered('OrderItem/product', { q: 'part 197' })).toEqual([])
    expect(labels(await site.get('choices/OrderItem/product?q=112'))).toContain('Part 112')
  })

  test('a choice that no longer passes the filter still shows, and may be left alone', async ({ site }) => {
    const product = await addProduct(site, 'Lamp')
    const saved = await site.create('Order', order({ items: { create: [item(product)] } }))
    await site.update(`Product/${product}`, { values: { active: false } })
    const [{ key, relations }] = rowsOf(await site.read(`Order/${saved.key}`), 'items')
    expect(relations.product).toEqual({ key: product, label: 'Lamp' })
    const edits = [
      { values: { quantity: 2 } },
      { values: { quantity: 3, productId: Number(product) } },
      { values: { quantity: 4 }, relations: { product: { link: product } } },
    ]
    for (const edit of edits)
      await site.update(`Order/${saved.key}`, { relations: { items: { update: [{ key, ...edit }] } } })
    expect(await site.lines('OrderItem', 'productId quantity')).toEqual([`${product} 4`])
  })

  test('two choices with one label can be told apart', async ({ site }) => {
    for (const sku of ['RED', 'BLUE']) await addProduct(site, 'Lamp', { sku })
    for (const name of ['Ada', 'Ada']) await site.add('Customer', { name })
    for (const relation of ['OrderItem/product', 'Order/customer']) {
      const {
        rows: [first, second],
      } = await site.choices(relation)
      expect(first.label).toBe(second.label)
      expect(first.hint).not.toBe(second.hint)
    }
  })

  test('pasted labels find their allowed choices in any letter case', async ({ site }) => {
    for (const name of ['Lamp', 'Lamp shade', 'Écran']) await addProduct(site, name)
    await addProduct(site, 'Retired', { active: false })
    expect(
      (await site.offered('OrderItem/product', { labels: ['lamp', 'écran', 'Retired'] })).sort(),
    ).toEqual(['Lamp', 'Écran'])
  })

  test('a key outside the filter is refused however it comes', async ({ site }) => {
    const [lamp, retired] = [
      await addProduct(site, 'Lamp'),
      await addProduct(site, 'Retired', { active: false }),
    ]
    const saved = await site.create('Order', order({ items: { create: [item(lamp)] } }))
    const [key] = keysOf(saved, 'items')
    const raw = { values: { productId: Number(retired), unitPrice: '1' } }
    await site.refuses(
      `Order/${saved.key}`,
      { relations: { items: { create: [item(lamp), item(retired), raw] } } },
      ['relations.items.create.1.relations.product', 'relations.items.create.2.values.productId'],
    )
    await site.refuses(`OrderItem/${key}`, raw, ['values.productId'])
    await site.refuses(`OrderItem/${key}`, { relations: { product: { link: retired } } }, [
      'relations.product',
    ])
    await site.refuses(`Product/${retired}`, { relations: { items: { link: [key] } } }, [
      'relations.items.link.0',
    ])
    const create = { values: { name: 'Stillborn', sku: 'S', active: false } }
    await site.refuses(`OrderItem/${key}`, { relations: { product: { create } } }, ['relations.product'])
  })

  test('a many-to-many filter holds from both sides, and never stops a removal', async ({ site }) => {
    const [gift, old] = [
      await site.add('Label', { name: 'Gift' }),
      await site.add('Label', { name: 'Old', active: false }),
    ]
    const { key } = await site.create('Order', order({ labels: { link: [gift] } }))
    await site.refuses(`Order/${key}`, { relations: { labels: { link: [gift, old] } } }, [
      'relations.labels.link.1',
    ])
    await site.refuses(`Label/${old}`, { relations: { orders: { link: [key] } } }, [
      'relations.orders.link.0',
    ])
    await site.update(`Label/${gift}`, { values: { active: false } })
    await site.update(`Order/${key}`, { relations: { labels: { remove: [gift] } } })
    expect(await site.lines('_LabelToOrder', 'A B')).toEqual([])
  })

  test('a row created from a picker is stored with the form, or not at all', async ({ site }) => {
    const product = { create: { ref: 'new', values: { name: 'Lamp', sku: 'L' } } }
    const items = { create: [item({ ref: 'new' }), { values: { unitPrice: '2' }, relations: { product } }] }
    await site.refuses('Order', order({ items }, { reference: null }), ['values.reference'])
    await site.refuses('Order', order({ customer: { create: {} } }), [
      'relations.customer.create.values.name',
    ])
    await site.create('Order', order({ items }))
    expect(await site.lines('Product', 'name')).toEqual(['Lamp'])
    expect(await site.lines('OrderItem', 'position productId>Product.name unitPrice')).toEqual([
      '1 Lamp 5',
      '2 Lamp 2',
    ])
    expect(await site.lines('Order', 'customerId>Customer.name')).toEqual(['Ada'])
  })

  test('a choice carries the price to copy, and the price that is sent is the one stored', async ({
    site,
  }) => {
    const lamp = await addProduct(site, 'Lamp', { price: '83261.85' })
    expect(await site.describe('OrderItem', 'product')).toMatchObject({ copy: { unitPrice: 'price' } })
    expect((await site.choices('OrderItem/product')).rows[0].values).toMatchObject({ price: '83261.85' })
    await site.create('Order', order({ items: { create: [item(lamp)] } }))
    await site.update(`Product/${lamp}`, { values: { price: '1' } })
    expect(await site.lines('OrderItem', 'unitPrice')).toEqual(['5'])
  })

  test('fixed choices have labels, and nothing else is accepted', async ({ site }) => {
    expect((await site.describe('Order', 'channel')).options).toEqual([
      { value: 'web', label: 'Web shop' },
      { value: 'phone', label: 'By phone' },
    ])
    await site.refuses('Order', order({}, { channel: 'Web shop', urgency: 5 }), [
      'values.channel',
      'values.urgency',
    ])
    await site.create('Order', order({}, { channel: 'phone', urgency: 0 }))
    expect(await site.lines('Order', 'channel urgency')).toEqual(['phone 0'])
  })

  test('a stored value outside the fixed choices survives other edits', async ({ site }) => {
    const { key } = await site.create('Order', order())
    await site.server.sql(`UPDATE "Order" SET channel = 'fax'`)
    await site.update(`Order/${key}`, { values: { channel: 'fax', reference: 'R2' } })
    expect(await site.lines('Order', 'reference channel')).toEqual(['R2 fax'])
  })
})
