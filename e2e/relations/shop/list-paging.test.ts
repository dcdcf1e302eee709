import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { type Site } from '../site'
import { addSamples, ascending, keysIn } from './samples'

async function walk(site: Site, sort: string, backwards: boolean) {
  const pages = []
  for (let step: string | null = backwards ? 'last=1' : ''; step !== null && pages.length < 30;) {
    const page = await site.list(`Sample?sort=${sort}&limit=4&${step}`)
    pages.push(keysIn(page))
    step = backwards ? page.previous && `before=${page.previous}` : page.next && `after=${page.next}`
  }
  return (backwards ? pages.reverse() : pages).flat()
}

/** The ids in the order of the sort, as the database's own driver gives them. */
async function inSql(site: Site, sort: string) {
  const terms = sort.split(',').map((term) => {
    const name = term.replace(/^-/, '').replace(/^source$/, 'source.name')
    const column = name.startsWith('source.') ? `far."${name.slice(7)}"` : `own."${name}"`
    return { column, direction: term.startsWith('-') ? 'DESC' : 'ASC' }
  })
  const order = [...terms, { ...terms.at(-1), column: 'own.id' }].map(
    ({ column, direction }) => `${column} ${direction}`,
  )
  const rows = await site.server.sql(
    `SELECT own.id FROM "Sample" own LEFT JOIN "Source" far ON far.id = own."sourceId" ORDER BY ${order}`,
  )
  return rows.map(({ id }) => id)
}

const sorts = [...Object.keys(ascending), 'source', 'source.rank', 'sealed,-price', 'grade,name,-takenAt']

onEachDatabase('shop', () => {
  for (const sort of sorts) {
    test(`pages sorted by ${sort} give each row once, both ways, over ties and NULLs`, async ({ site }) => {
      await addSamples(site)
      for (const directed of [sort, `-${sort}`]) {
        const expected = await inSql(site, directed)
        expect(await walk(site, directed, false), directed).toEqual(expected)
        expect(await walk(site, directed, true), `${directed}, backwards`).toEqual(expected)
      }
    })
  }

  test('going on and back returns to the first page, which has nothing before it', async ({ site }) => {
    await addSamples(site)
    const first = await site.list('Sample?sort=count&limit=5')
    const second = await site.list(`Sample?sort=count&limit=5&after=${first.next}`)
    expect(first).toMatchObject({ previous: null, total: { count: 23, exact: true } })
    expect(await site.list(`Sample?sort=count&limit=5&before=${second.previous}`)).toEqual(first)
    expect((await site.list('Sample?limit=23')).next).toBeNull()
  })

  test('the next page is unmoved when rows before it are deleted', async ({ site }) => {
    await addSamples(site)
    const first = await site.list('Sample?sort=price&limit=5')
    const second = keysIn(await site.list(`Sample?sort=price&limit=5&after=${first.next}`))
    for (const { key } of first.rows) await site.delete(`Sample/${key}`)
    expect(keysIn(await site.list(`Sample?sort=price&limit=5&after=${first.next}`))).toEqual(second)
  })

  test('a bad parameter is refused by name', async ({ site }) => {
    const queries = [
      'limit=0',
      'limit=ten',
      'limit=501',
      'sort=nothing',
      'sort=orders',
      'after=rubbish',
      'before=e30',
      'columns=nothing',
      'where.nothing.eq=1',
      'where.id.like=1',
      'where.id.eq=one',
      'where.id=1',
    ]
    for (const query of queries) {
      const [{ path }] = await site.turnsDown('GET', `data/Customer?${query}`, undefined, 422)
      expect(path).toEqual([query.split('=')[0]])
    }
  })
})
