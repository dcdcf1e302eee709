import type { ListPage } from '@/lib/model/wire/rows'
import { keptShop, million } from '../database'
import { withInlay } from '../inlay'
import { ratio, spread, table, times } from '../report'
import { inTurns, timed } from '../samples'

const orders = (sort: string): string =>
  `SELECT o.*, c.name FROM orders o JOIN customer c ON c.id = o.customer_id ORDER BY ${sort} LIMIT 50`

const lists = [
  { title: 'Order list', address: 'Order', sql: orders('o.id DESC'), counted: 'orders' },
  {
    title: 'Sort by date',
    address: 'Order?sort=placedAt',
    sql: orders('o.placed_at, o.id'),
    counted: 'orders',
  },
  {
    title: 'Search customers',
    address: 'Customer?q=c4ca4',
    sql: `SELECT * FROM customer WHERE name ILIKE '%c4ca4%' OR email ILIKE '%c4ca4%' ORDER BY name, id LIMIT 50`,
  },
]

export async function api(): Promise<void> {
  const shop = await keptShop(million)
  await withInlay(shop, async (inlay) => {
    const row = table('The API and bare SQL', ['ms', 'API', 'SQL', 'Ratio'])
    for (const { title, address, sql, counted } of lists) {
      const viaApi = (): Promise<ListPage> => inlay.json('GET', `/api/data/${address}`)
      const viaSql = async (): Promise<{ id: number }[]> => {
        if (counted) await shop.sql(`SELECT count(*) FROM (SELECT FROM ${counted} LIMIT 10001) AS counted`)
        return shop.sql(sql)
      }
      const keys = (await viaApi()).rows.map(({ key }) => key)
      if (keys.join() !== (await viaSql()).map(({ id }) => id).join())
        throw new Error(`${title}: the API and the SQL give different rows.`)
      const rounds = counted ? { warm: 200, kept: 200 } : { warm: 5, kept: 25 }
      const [own = [], bare = []] = await inTurns(rounds, [() => timed(viaApi), () => timed(viaSql)])
      row(title, spread(own), spread(bare), times(ratio(own, bare)))
    }
  })
}
