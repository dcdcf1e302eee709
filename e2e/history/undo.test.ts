import { describe, expect, test } from 'vitest'
import { refused } from '@/e2e/rules/harness'
import { providers } from '@/e2e/support'
import { forecastDelete } from '@/lib/features/history/forecast'
import { saveOnce } from '@/lib/features/history/once'
import { inSave } from '@/lib/records/write/save'
import { unique, useFixture } from './harness'

describe.each(providers)('undo on %s', (provider) => {
  const { as, dump, fixture } = useFixture({ fixture: 'shop', provider })

  async function shop() {
    const me = as()
    const product = (await me.create('Product', { name: 'Kettle', sku: unique('sku') })).key
    const labels = [
      (await me.create('Label', { name: 'Gift' })).key,
      (await me.create('Label', { name: 'Rush' })).key,
    ]
    const customer = (await me.create('Customer', { name: 'Ada' })).key
    const item = (ref, extras = []) => ({
      ref,
      values: { productId: Number(product), unitPrice: '19.99' },
      relations: { extras: { create: extras.map((name) => ({ values: { name, serial: unique('s') } })) } },
    })
    const order = await me.create(
      'Order',
      { reference: unique('A'), customerId: Number(customer) },
      {
        items: { create: [item('a', ['Lid', 'Cord']), item('b'), item('c')] },
        labels: { link: [labels[0]] },
      },
    )
    return { me, product, labels, customer, order, item }
  }

  /** Undoes a write, and then the undo, and compares every table each time. */
  async function roundTrip(write) {
    const before = await dump()
    const { entry } = await write()
    const after = await dump()
    expect(after).not.toEqual(before)
    const undone = await as().undo(entry)
    expect(await dump()).toEqual(before)
    await as().undo(undone)
    expect(await dump()).toEqual(after)
  }

  test('removes a created record with its nested rows and links', async () => {
    const { me, customer, labels, item } = await shop()
    await roundTrip(() =>
      me.create(
        'Order',
        { reference: unique('B') },
        { customer: { link: customer }, items: { create: [item('a', ['Lid'])] }, labels: { link: labels } },
      ),
    )
  })

  test('reverses edits, a removal, a new row, a reorder and link changes made at once', async () => {
    const { me, labels, order, item } = await shop()
    const { a, b, c } = order.refs
    await roundTrip(() =>
      me.update(
        'Order',
        order.key,
        { channel: 'web' },
        {
          items: {
            remove: [a],
            update: [{ key: b, values: { quantity: 7 } }],
            create: [item('d')],
            order: [c, { ref: 'd' }, b],
          },
          labels: { link: [labels[1]], remove: [labels[0]] },
          customer: { create: { values: { name: 'Grace' } } },
        },
      ),
    )
  })

  test('moves a row back to its parent and its place', async () => {
    const [first, second] = [await shop(), await shop()]
    await roundTrip(() =>
      first.me.update('Order', second.order.key, {}, { items: { link: [first.order.refs.b] } }),
    )
  })

  test('brings back a deleted record with its cascade, its links and the references that were cleared', async () => {
    const { me, customer, order } = await shop()
    const reporterId = Number((await me.create('Employee', { name: 'Bo' })).key)
    await me.create('Ticket', {
      title: 'Late',
      reporterId,
      orderId: Number(order.key),
      customerId: Number(customer),
    })
    await roundTrip(() => me.remove('Customer', customer))
  })

  test('gives back a value that others refer to, and a composite key', async () => {
    const { me, order } = await shop()
    const currency = await me.create('Currency', { code: 'EUR', name: 'Euro' })
    const shelf = await me.create('Shelf', { aisle: 'a/1', number: 1, name: 'Top' })
    await me.update('Order', order.key, {}, { currency: { link: currency.key }, shelf: { link: shelf.key } })
    await roundTrip(() => me.update('Currency', currency.key, { code: 'XEU' }))
    await roundTrip(() =>
      me.update(
        'Shelf',
        shelf.key,
        { aisle: 'b.2' },
        { orders: { update: [{ key: order.key, values: { urgency: 9 } }] } },
      ),
    )
    await roundTrip(() => me.remove('Shelf', 'b~2E2.1'))
  })

  test('nets out a save that changes the same rows in several batches', async () => {
    const { me, order, labels } = await shop()
    const [entity, key] = [me.entity('Order'), order.key]
    await roundTrip(() =>
      saveOnce(me.context, undefined, (context) =>
        inSave(context, async (attempt) => {
          await attempt.apply([
            {
              entity,
              key,
              change: { values: { channel: 'web' }, relations: { labels: { link: [labels[1]] } } },
            },
          ])
          await attempt.apply([
            {
              entity,
              key,
              change: { values: { channel: 'phone', urgency: 9 }, relations: { labels: { remove: labels } } },
            },
          ])
          const made = await attempt.apply([
            { entity: me.entity('Source'), change: { values: { name: 'One' } } },
          ])
          await attempt.apply([
            { entity: me.entity('Source'), key: made.keys[0], change: { values: { rank: 2 } } },
          ])
        }),
      ),
    )
  })

  test('keeps a later edit of another field, and refuses to overwrite one of the same field', async () => {
    const me = as()
    const { key } = await me.create('Source', { name: 'Well', rank: 1 })
    const renamed = await me.update('Source', key, { name: 'Spring' })
    const ranked = await me.update('Source', key, { rank: 2 })
    await fixture().sql('UPDATE "Source" SET "rank" = 3 WHERE "id" = ?', [Number(key)])
    expect(await refused(me.undo(ranked.entry))).toMatchObject({
      status: 409,
      message: 'The rank of source “Spring” has been changed since.',
    })
    await me.undo(renamed.entry)
    expect(
      await fixture().db.findMany('Source', { select: ['name', 'rank'], where: { id: Number(key) } }),
    ).toEqual([{ name: 'Well', rank: 3 }])
  })

  test.each([
    [
      'a new child',
      ({ me, order, item }) => me.update('Order', order.key, {}, { items: { create: [item('z')] } }),
      /^Order item .* has come to depend/,
    ],
    [
      'a new grandchild',
      ({ me, order }) => me.create('Extra', { name: 'Box', itemId: Number(order.refs.b) }),
      /^Extra “Box” has come to depend/,
    ],
    [
      'a new link',
      ({ me, order, labels }) => me.update('Label', labels[1], {}, { orders: { link: [order.key] } }),
      /^Label “Rush” has since been linked/,
    ],
    [
      'a new reference',
      ({ me, order }) =>
        me.create(
          'Ticket',
          { title: 'Late', orderId: Number(order.key) },
          { reporter: { create: { values: { name: 'Bo' } } } },
        ),
      /^Ticket “Late” has come to depend/,
    ],
    [
      'an edit',
      ({ me, order }) => me.update('OrderItem', order.refs.c, { quantity: 4 }),
      /^The quantity of order item .* has been changed since/,
    ],
  ])('does not undo a create that has had %s since', async (_, later, message) => {
    const made = await shop()
    await later(made)
    const before = await dump()
    expect((await refused(made.me.undo(made.order.entry))).message).toMatch(message)
    expect(await dump()).toEqual(before)
  })

  test('says which key, unique value or parent stands in the way of bringing a row back', async () => {
    const { me, order, customer } = await shop()
    const sku = unique('sku')
    const { key } = await me.create('Product', { name: 'Pan', sku })
    const { entry } = await me.remove('Product', key)
    const rival = await me.create('Product', { id: Number(key), name: 'Pot', sku: unique('sku') })
    expect((await refused(me.undo(entry))).message).toBe(
      'Another record has since taken the key of product “Pan”.',
    )
    await me.update('Product', rival.key, { id: 9000, sku })
    expect((await refused(me.undo(entry))).message).toMatch(
      /^Product “Pan”: Another product already has this SKU/i,
    )

    const deleted = await me.remove('Order', order.key)
    await me.remove('Customer', customer)
    await me.create('Customer', { id: Number(customer), name: 'Someone else' })
    expect((await refused(me.undo(deleted.entry))).message).toBe(
      'Customer “Ada” has since been deleted, or given another key.',
    )
  })

  test('undoes an entry once, however many ask at the same time', async () => {
    const { me, order } = await shop()
    const before = await dump()
    const { entry } = await me.remove('Order', order.key)
    const outcomes = await Promise.allSettled([me.undo(entry), me.undo(entry), me.undo(entry)])
    expect(
      outcomes.map((outcome) => (outcome.status === 'fulfilled' ? 'done' : outcome.reason.message)).sort(),
    ).toEqual(['This has already been undone.', 'This has already been undone.', 'done'])
    expect(await dump()).toEqual(before)
    expect((await me.entry(entry)).undoneBy).toBe((await me.history())[0].id)
  })

  test('keeps no secret, and says beforehand that losing one cannot be undone', async () => {
    const me = as()
    const { key, entry: created } = await me.create('Employee', { name: 'Cy', passwordHash: 'first-hush' })
    const changed = await me.update('Employee', key, { passwordHash: 'second-hush' })
    const reason = 'The employee’s password hash is a secret, which history never keeps.'
    expect((await me.entry(changed.entry)).changes[0]).toMatchObject({ members: [{ name: 'passwordHash' }] })
    expect((await refused(me.undo(changed.entry))).message).toBe(reason)
    expect((await refused(me.undo(created))).message).toBe(
      'The password hash of employee “Cy” has been changed since.',
    )
    expect(
      (await forecastDelete(me.context, me.entity('Employee'), [{ id: Number(key) }])).irreversible,
    ).toBe(reason)
    expect((await me.entry((await me.remove('Employee', key)).entry)).cannotUndo).toBe(reason)
    expect(
      JSON.stringify(await fixture().inlay.store.db.selectFrom('entry_change').selectAll().execute()),
    ).not.toContain('hush')
  })

  test('warns of a delete that is over the limit, and then keeps its counts', async () => {
    const { order } = await shop()
    const within = (historyRows) => as(undefined, { ...fixture().inlay.config, limits: { historyRows } })
    const forecast = async (me) =>
      (await forecastDelete(me.context, me.entity('Order'), [{ id: Number(order.key) }])).irreversible
    expect(await forecast(within(7))).toBeUndefined()
    expect(await forecast(within(6))).toMatch(/too large .* 6 rows .*limits\.historyRows/)
    const { entry } = await within(3).remove('Order', order.key)
    const kept = await as().entry(entry)
    expect(kept.truncated).toBe(true)
    expect(kept.changes).toHaveLength(3)
    expect(kept.counts.map(({ entity, count }) => `${count} ${entity}`)).toEqual([
      '1 Order',
      '3 OrderItem',
      '2 Extra',
      '1 Order',
    ])
    expect(await refused(as().undo(entry))).toMatchObject({ status: 409, code: 'irreversible' })
  })
})
