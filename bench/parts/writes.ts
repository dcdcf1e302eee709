import { barePrisma } from '../bare-prisma'
import { withScratchShop, type Shop } from '../database'
import { withInlay } from '../inlay'
import { ratio, spread, table, times, verdict } from '../report'
import { inTurns, timed, type Rounds } from '../samples'

const numbers = (count: number): number[] => Array.from({ length: count }, (_, at) => at + 1)

const lines = numbers(2000).map((n) => ({ productId: 5000 + n, quantity: 1 + (n % 5), unitPrice: `${n}.25` }))

const orders = (count: number): Record<string, string | number>[] =>
  numbers(count).map((n) => ({
    reference: `IM-${n}`,
    status: n % 2 ? 'open' : 'paid',
    placedAt: new Date(Date.UTC(2024, 0, 1, 0, n)).toISOString(),
    customerId: 1 + ((n * 7) % 1000),
  }))

const csv = (rows: object[]): string =>
  [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)].map((cells) => cells.join()).join('\n')

/** Times each way to add `count` rows, checks that it did, and takes them out again. */
async function race(
  shop: Shop,
  { into, count, rounds }: { into: string; count: number; rounds: Rounds },
  ways: (() => Promise<unknown>)[],
): Promise<number[][]> {
  const highest = await shop.value(`SELECT max(id) FROM ${into}`)
  const sample = async (add: () => Promise<unknown>): Promise<number> => {
    const elapsed = await timed(add)
    const added = await shop.sql(`DELETE FROM ${into} WHERE id > $1 RETURNING 1`, highest)
    if (added.length !== count) throw new Error(`${added.length} rows were stored, and not ${count}.`)
    await shop.sql(`VACUUM ${into}`)
    return elapsed
  }
  return inTurns(
    rounds,
    ways.map((add) => () => sample(add)),
  )
}

export function writes(): Promise<void> {
  return withScratchShop((shop) =>
    withInlay(shop, async (inlay) => {
      const prisma = await barePrisma(shop)
      const row = table('Large writes', ['ms', 'Inlay', 'Compared with', 'Ratio', 'Target'])
      const report = (title: string, own: number[], name: string, other: number[], most: number): void => {
        const cost = ratio(own, other)
        row(title, spread(own), `${name}: ${spread(other)}`, times(cost), verdict(`${most}x`, cost <= most))
      }

      const change = { relations: { items: { create: lines.map((values) => ({ values })) } } }
      const [saved = [], bareLines = []] = await race(
        shop,
        { into: 'order_item', count: lines.length, rounds: { warm: 2, kept: 9 } },
        [
          () => inlay.json('PATCH', '/api/data/Order/10', change),
          () => prisma.orderItem.createMany({ data: lines.map((line) => ({ ...line, orderId: 10 })) }),
        ],
      )
      report('Save 2,000 new lines', saved, '`createMany`', bareLines, 4)

      const data = orders(100_000)
      const [fewer, more] = [csv(data.slice(0, 10_000)), csv(data)]
      const [few = []] = await race(shop, { into: 'orders', count: 10_000, rounds: { warm: 1, kept: 5 } }, [
        () => inlay.json('POST', '/api/import/Order', fewer),
      ])
      const [many = [], bareOrders = []] = await race(
        shop,
        { into: 'orders', count: data.length, rounds: { warm: 0, kept: 3 } },
        [() => inlay.json('POST', '/api/import/Order', more), () => prisma.order.createMany({ data })],
      )
      report('Import 100,000 orders', many, '`createMany`', bareOrders, 5)
      report('The same', many, '10,000 orders', few, 12)
      await prisma.$disconnect()
    }),
  )
}
