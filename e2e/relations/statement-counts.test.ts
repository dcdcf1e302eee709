import { expect, test } from 'vitest'
import { contextOf } from '@/lib/records/access/context'
import { readImpact } from '@/lib/records/cascade/impact'
import { readChoices } from '@/lib/records/read/choices'
import { duplicateRecord } from '@/lib/records/read/duplicate'
import { listRows } from '@/lib/records/read/list'
import { entityNamed, relationNamed } from '@/lib/records/read/model'
import { readRecord, readRelation } from '@/lib/records/read/record'
import { remove, save } from '@/lib/records/write/save'
import { openFixture, providers, type OpenFixture } from '../support'
import { item, order } from './shop/orders'
import { named, numbers } from './site'
import { Stored } from './stored'

/** The statements that each operation takes on an order whose every line has its own product and extras. */
async function statementsFor(fixture: OpenFixture, lines: number) {
  await new Stored(fixture).clear()
  const context = contextOf(fixture.inlay)
  const entity = entityNamed(context, 'Order')
  const products = await fixture.db.createMany(
    'Product',
    numbers(lines).map((row) => ({ name: `P${row}`, sku: `S${row}` })),
    ['id'],
  )
  const counts: Record<string, number> = {}
  async function count<T>(name: string, work: () => Promise<T>) {
    counts[name] = 0
    const stop = fixture.db.onStatement(() => counts[name]++)
    return work().finally(stop)
  }
  const list = (name: string, columns: string) =>
    count(`list ${name}`, () =>
      listRows(context, entityNamed(context, name), new URLSearchParams({ columns })),
    )

  const create = products.map(({ id }) => item(String(id), { extras: named('Wrap', 'Card') }))
  const change = order({ items: { create }, labels: named(...numbers(lines).map(String)) })
  const key = await count('create', () => save(context, { entity, change }))
  const record = await count('read', () => readRecord(context, entity, key))
  expect(record.relations.items).toMatchObject({ rows: { length: lines } })
  expect((await list('OrderItem', 'product.name,order.customer.name,extras,refunds')).rows).toHaveLength(
    lines,
  )
  expect((await list('Label', 'orders')).rows).toHaveLength(lines)
  const relation = relationNamed(entity, 'items')
  await count('children', () => readRelation(context, entity, key, relation, new URLSearchParams()))
  const line = entityNamed(context, 'OrderItem')
  const choices = await count('choices', () =>
    readChoices(context, line, relationNamed(line, 'product'), { limit: 50 }),
  )
  expect(choices.rows).toHaveLength(lines)
  await count('duplicate', () => duplicateRecord(context, entity, key))
  await count('impact', () => readImpact(context, entity, key))
  await count('delete', () => remove(context, { entity, key }))
  return counts
}

for (const provider of providers) {
  test(`the number of statements does not grow with the rows on ${provider}`, async () => {
    const fixture = await openFixture({ fixture: 'shop', provider })
    try {
      // The first use of a table may look up how it is stored.
      await statementsFor(fixture, 2)
      const few = await statementsFor(fixture, 3)
      expect(Math.min(...Object.values(few))).toBeGreaterThan(0)
      expect(await statementsFor(fixture, 45)).toEqual(few)
    } finally {
      await fixture.close()
    }
  })
}
