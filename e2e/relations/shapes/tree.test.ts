import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { labels, numbers, pageOf, type Site } from '../site'
const folder = (site: Site, name: string, link: string | null = null) =>
  site.add('Folder', { name }, { parent: { link } })
const under = (link: string) => ({ relations: { parent: { link } } })

async function branch(site: Site) {
  const top = await folder(site, 'top')
  const middle = await folder(site, 'middle', top)
  return { top, middle, leaf: await folder(site, 'leaf', middle), other: await folder(site, 'other') }
}

onEachDatabase('shapes', () => {
  test('a tree is read a level at a time, with counts of what lies below', async ({ site }) => {
    const { top } = await branch(site)
    const roots = await site.list('Folder?where.parent.null=true&columns=children&sort=name')
    expect(roots.rows.map((row) => `${row.label} ${pageOf(row, 'children').total.count}`)).toEqual([
      'other 0',
      'top 1',
    ])
    expect(labels(await site.list(`Folder?where.parent.eq=${top}`))).toEqual(['middle'])
  })

  test('a node cannot go under itself or a descendant, from either end', async ({ site }) => {
    const { top, leaf } = await branch(site)
    expect(await site.offered('Folder/parent', { key: top })).toEqual(['other'])
    await site.refuses(`Folder/${top}`, under(top), ['relations.parent'])
    await site.refuses(`Folder/${top}`, under(leaf), ['relations.parent'])
    await site.refuses(`Folder/${top}`, { values: { parentId: Number(leaf) } }, ['values.parentId'])
    await site.refuses(`Folder/${leaf}`, { relations: { children: { link: [top] } } }, [
      'relations.children.link.0',
    ])
  })

  test('a loop through new nodes is refused', async ({ site }) => {
    const { top, leaf } = await branch(site)
    await site.turnsDown(
      'POST',
      'data/Folder',
      { values: { name: 'new' }, relations: { parent: { link: leaf }, children: { link: [top] } } },
      422,
    )
    await site.refuses(
      'Folder',
      { ref: 'me', values: { name: 'new' }, relations: { parent: { link: { ref: 'me' } } } },
      ['relations.parent'],
    )
  })

  test('a node and its parent can trade places in one save', async ({ site }) => {
    const { top, middle } = await branch(site)
    await site.update(`Folder/${middle}`, {
      relations: { parent: { link: null }, children: { link: [top] } },
    })
    expect(await site.lines('Folder', 'name parentId>Folder.name')).toEqual([
      'leaf middle',
      'middle NULL',
      'other NULL',
      'top middle',
    ])
  })

  test('two editors at once cannot close a loop between them', async ({ site }) => {
    for (const round of numbers(6)) {
      const [a, b] = [await folder(site, `a${round}`), await folder(site, `b${round}`)]
      const [belowA, belowB] = [await folder(site, 'below', a), await folder(site, 'below', b)]
      const replies = await Promise.all([
        site.server.api('PATCH', `/api/data/Folder/${a}`, under(belowB)),
        site.server.api('PATCH', `/api/data/Folder/${b}`, under(belowA)),
      ])
      expect(replies.map(({ status }) => status).sort()).toEqual([200, 422])
      expect((await site.lines('Folder', 'parentId')).filter((line) => line === 'NULL')).toHaveLength(round)
    }
  })
})
