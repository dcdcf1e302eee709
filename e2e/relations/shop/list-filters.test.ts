import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { labels, pageOf } from '../site'
import { addSamples, ascending, keysIn } from './samples'

const comparisons: Record<string, (rank: number) => boolean> = {
  lt: (rank) => rank === 0,
  lte: (rank) => rank === 0 || rank === 1,
  gt: (rank) => rank > 1,
  gte: (rank) => rank >= 1,
}

onEachDatabase('shop', () => {
  for (const [field, values] of Object.entries(ascending)) {
    test(`every operator on ${field} finds exactly its rows`, async ({ site }) => {
      const rows = await addSamples(site)
      const where = (operator: string, operand: unknown) =>
        `where.${field}.${operator}=${encodeURIComponent(String(operand))}`
      const ordered = field === 'sealed' || field === 'grade' ? {} : comparisons
      const filters: [query: string, matches: (rank: number) => boolean][] = [
        [where('eq', values[0]), (rank) => rank === 0],
        [where('eq', values[1]), (rank) => rank === 1],
        [where('ne', values[1]), (rank) => rank !== 1],
        [where('null', true), (rank) => rank < 0],
        [where('null', false), (rank) => rank >= 0],
        [`${where('in', values[0])}&${where('in', values[1])}`, comparisons.lte],
        ...Object.entries(ordered).map(
          ([operator, matches]) => [where(operator, values[1]), matches] as never,
        ),
      ]
      for (const [query, matches] of filters) {
        const expected = rows
          .filter((row) => matches(values.indexOf(row[field] as never)))
          .map(({ id }) => id)
        const page = await site.list(`Sample?sort=id&${query}`)
        expect(keysIn(page), query).toEqual(expected)
        expect(page.total).toEqual({ count: expected.length, exact: true })
      }
    })
  }

  test('filters reach through relations, and combine', async ({ site }) => {
    const rows = await addSamples(site)
    const filters: Record<string, (row: Record<string, unknown>) => boolean> = {
      'where.source.eq=2': ({ sourceId }) => sourceId === 2,
      'where.source.ne=2': ({ sourceId }) => sourceId !== 2,
      'where.source.in=1&where.source.in=3': ({ sourceId }) => sourceId === 1 || sourceId === 3,
      'where.source.null=true': ({ sourceId }) => sourceId === null,
      'where.source.name.contains=IVE': ({ sourceId }) => sourceId === 2,
      'where.source.rank.gte=1&where.sealed.eq=true': ({ sourceId, sealed }) =>
        (sourceId === 1 || sourceId === 3) && sealed === true,
    }
    for (const [query, matches] of Object.entries(filters)) {
      expect(keysIn(await site.list(`Sample?sort=id&${query}`)), query).toEqual(
        rows.filter(matches).map(({ id }) => id),
      )
    }
    await site.add('Source', { id: 4, name: 'dry' })
    expect(labels(await site.list('Source?where.samples.null=true'))).toEqual(['dry'])
    const counted = await site.list('Source?sort=id&columns=samples')
    expect(counted.rows.map((row) => pageOf(row, 'samples').total.count)).toEqual(
      [1, 2, 3, 4].map((id) => rows.filter(({ sourceId }) => sourceId === id).length),
    )
  })

  test('search and text filters ignore case, and take wildcards as text', async ({ site }) => {
    for (const name of ['Élan vital', 'a_b', 'axb', '100% wool', '1000 wool', 'back\\slash', "O'Neil"])
      await site.add('Customer', { name })
    const found = {
      élan: 'Élan vital',
      ÉLAN: 'Élan vital',
      A_B: 'a_b',
      '100%': '100% wool',
      'back\\': 'back\\slash',
      "o'n": "O'Neil",
    }
    for (const [text, name] of Object.entries(found)) {
      for (const parameter of ['q', 'where.name.contains', 'where.name.startsWith']) {
        expect(
          labels(await site.list(`Customer?${new URLSearchParams({ [parameter]: text })}`)),
          `${parameter}=${text}`,
        ).toEqual([name])
      }
    }
    expect(labels(await site.list('Customer?q=vital+élan'))).toEqual(['Élan vital'])
    expect(labels(await site.list('Customer?where.name.startsWith=vital'))).toEqual([])
  })
})
