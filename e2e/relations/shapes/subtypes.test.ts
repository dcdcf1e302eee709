import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { labels } from '../site'
const card = { create: { values: { holder: 'Ada' } } }
const transfer = { create: { values: { bank: 'North' } } }

onEachDatabase('shapes', () => {
  test('the discriminator decides which fields are required and which may be set', async ({ site }) => {
    await site.refuses('Vehicle', { values: { name: 'Mini', kind: 'CAR' } }, ['values.seats'])
    await site.refuses('Vehicle', { values: { name: 'Mini', kind: 'CAR', seats: 4, payload: 9 } }, [
      'values.payload',
    ])
    const key = await site.add('Vehicle', { name: 'Mini', kind: 'CAR', seats: 0 })
    await site.add('Vehicle', { name: 'Tipper', kind: 'LORRY', payload: 9, seats: null })
    await site.refuses(`Vehicle/${key}`, { values: { seats: null } }, ['values.seats'])
    expect(labels(await site.list('Vehicle?where.kind.eq=LORRY'))).toEqual(['Tipper'])
  })

  test('changing the subtype requires the new one’s fields', async ({ site }) => {
    const key = await site.add('Vehicle', { name: 'Van', kind: 'CAR', seats: 4 })
    await site.refuses(`Vehicle/${key}`, { values: { kind: 'LORRY' } }, ['values.payload'])
    await site.update(`Vehicle/${key}`, { values: { kind: 'LORRY', payload: 2, seats: null } })
    expect(await site.lines('Vehicle', 'kind seats payload')).toEqual(['LORRY NULL 2'])
  })

  test('the discriminator decides which sub-form is required and which is refused', async ({ site }) => {
    const values = { title: 'Rent', kind: 'CARD' }
    await site.refuses('Payment', { values }, ['relations.card'])
    await site.refuses('Payment', { values, relations: { card, transfer } }, ['relations.transfer'])
    const key = await site.add('Payment', values, { card })
    await site.refuses(`Payment/${key}`, { relations: { card: { remove: true } } }, ['relations.card'])
    await site.refuses('Transfer', { values: { bank: 'North', paymentId: Number(key) } }, [
      'values.paymentId',
    ])
    expect(await site.lines('Card', 'paymentId holder')).toEqual([`${key} Ada`])
  })

  test('a change of subtype drops the old sub-form only when it says so', async ({ site }) => {
    const key = await site.add('Payment', { title: 'Rent', kind: 'CARD' }, { card })
    const values = { kind: 'TRANSFER' }
    await site.refuses(`Payment/${key}`, { values, relations: { transfer } }, ['relations.card'])
    const change = { values, relations: { transfer, card: { remove: true as const } } }
    const { groups } = await site.call('PATCH', `data/Payment/${key}?dryRun=1`, change, 200)
    expect(groups).toContainEqual(expect.objectContaining({ entity: 'Card', action: 'delete', count: 1 }))
    await site.update(`Payment/${key}`, change)
    expect(await site.everything()).toEqual([`Payment: ${key} | Rent | TRANSFER`, `Transfer: ${key} | North`])
  })
})
