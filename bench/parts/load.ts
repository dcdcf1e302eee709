import type { Row } from '@/lib/model/wire/rows'
import { keptShop, million } from '../database'
import { withInlay, type Inlay } from '../inlay'
import { figure, table, verdict } from '../report'
import { isTrial, median, quantile, timed } from '../samples'

const seconds = isTrial ? 6 : 60
const readers = 40
const writers = 10
/** How far the memory of the last third may be above that of the middle third, and still count as flat. */
const mostGrowth = 1.1

interface Tally {
  times: number[]
  errors: string[]
}

const anyOrder = (): number => 100 + Math.floor(Math.random() * (million - 100))

const reads = [
  () => '/api/data/Order',
  () => `/api/data/Order/${anyOrder()}`,
  () => '/api/data/Order?sort=-placedAt',
  () => `/api/data/Order?where.customerId.eq=${Math.ceil(anyOrder() / 10)}`,
]

const reader = (inlay: Inlay) => (turn: number) => inlay.json('GET', reads[turn % reads.length]?.() ?? '')

/** Changes an order and one of its lines in each save. It has the order to itself, so no save may be refused. */
async function writer(inlay: Inlay, order: number): Promise<() => Promise<void>> {
  const address = `/api/data/Order/${order}`
  let row = await inlay.json<Row>('GET', address)
  return async () => {
    const { items } = row.relations
    const line = items && 'rows' in items ? items.rows[0] : undefined
    if (!line) throw new Error(`Order ${order} has no lines.`)
    const { status } = row.values
    const { quantity } = line.values
    const update = [{ key: line.key, values: { quantity: (Number(quantity) % 9) + 1 }, base: { quantity } }]
    row = await inlay.json<Row>('PATCH', address, {
      values: { status: status === 'open' ? 'paid' : 'open' },
      base: { status },
      relations: { items: { update } },
    })
  }
}

async function keepBusy(clients: ((turn: number) => Promise<unknown>)[]): Promise<Tally> {
  const tally: Tally = { times: [], errors: [] }
  const end = Date.now() + seconds * 1000
  await Promise.all(
    clients.map(async (call, first) => {
      for (let turn = first; Date.now() < end; turn++)
        tally.times.push(await timed(() => call(turn).catch((error) => tally.errors.push(String(error)))))
    }),
  )
  return tally
}

export async function load(): Promise<void> {
  await withInlay(await keptShop(million), async (inlay) => {
    const writing = await Promise.all(Array.from({ length: writers }, (_, at) => writer(inlay, 20 + at)))
    const memory: number[] = []
    const sampling = setInterval(() => memory.push(inlay.memory().now), 1000)
    const [read, written] = await Promise.all([
      keepBusy(Array.from({ length: readers }, () => reader(inlay))),
      keepBusy(writing),
    ])
    clearInterval(sampling)

    const row = table('50 clients for a minute', ['', 'Requests a second', 'Median, ms', 'p95, ms', 'Errors'])
    for (const [title, { times, errors }] of [
      [`${readers} readers`, read],
      [`${writers} writers`, written],
    ] as const) {
      const figures = [times.length / seconds, median(times), quantile(times, 0.95)].map(figure)
      row(title, ...figures, verdict(`${errors.length}, and the target is none`, errors.length === 0))
      if (errors[0]) console.error(errors[0])
    }
    const third = Math.floor(memory.length / 3)
    const [first = NaN, middle = NaN, last = NaN] = [0, 1, 2].map((at) =>
      median(memory.slice(at * third, (at + 1) * third)),
    )
    const thirds = [first, middle, last].map(figure).join(', ')
    console.log(
      `\nMedian memory in each third: ${thirds} MB. ${verdict('Flat', last <= middle * mostGrowth)}`,
    )
  })
}
