import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { keysOf, labels, named, pageOf, rowsOf, type Site } from '../site'
/** An article and an event with the same id, which only the type tells apart. */
async function owners(site: Site) {
  const add = (entity: string, name: string) =>
    site.create(entity, {
      values: { id: 900_000, title: entity },
      relations: { attachments: named(`${name}.pdf`), pictures: named(`${name}.png`) },
    })
  return { article: await add('Article', 'a'), event: await add('Event', 'e') }
}

const attachments = (site: Site) => site.lines('Attachment', 'name ownerType ownerId')

onEachDatabase('shapes', () => {
  test('attachments edit inline under each kind of owner', async ({ site }) => {
    const { article, event } = await owners(site)
    expect(labels(pageOf(event, 'attachments'))).toEqual(['e.pdf'])
    await site.update(`Article/${article.key}`, {
      relations: { attachments: { ...named('b.pdf'), remove: keysOf(article, 'attachments') } },
    })
    await site.update(`Event/${event.key}`, {
      relations: {
        attachments: { update: [{ key: keysOf(event, 'attachments')[0], values: { name: 'f.pdf' } }] },
      },
    })
    expect(await attachments(site)).toEqual(['b.pdf Article 900000', 'f.pdf event 900000'])
    expect(pageOf((await site.list('Event?columns=attachments')).rows[0], 'attachments').total.count).toBe(1)
  })

  test('an attachment of another type of owner with the same id is refused', async ({ site }) => {
    const { article, event } = await owners(site)
    await site.refuses(
      `Article/${article.key}`,
      { relations: { attachments: { remove: keysOf(event, 'attachments') } } },
      ['relations.attachments.remove.0'],
    )
  })

  test('an attachment cannot name an owner that does not exist', async ({ site }) => {
    await site.refuses('Attachment', { values: { name: 'x', ownerType: 'Article', ownerId: 5 } }, [
      'values.ownerId',
    ])
  })

  test('attachments of both styles go with their owner, and no others do', async ({ site }) => {
    const { article, event } = await owners(site)
    const { groups } = await site.get(`impact/Event/${event.key}`)
    expect(
      groups.map((group: Record<string, string>) => `${group.effect} ${group.count} ${group.entity}`).sort(),
    ).toEqual(['delete 1 Attachment', 'delete 1 Picture'])
    await site.delete(`Event/${event.key}`)
    expect(await attachments(site)).toEqual(['a.pdf Article 900000'])
    expect(await site.lines('Picture', 'name articleId eventId')).toEqual(['a.png 900000 NULL'])
    await site.delete(`Article/${article.key}`)
    expect(await site.everything()).toEqual([])
  })

  test('attachments go when their owner is deleted by a cascade', async ({ site }) => {
    const articles = { create: [{ values: { title: 'Lead' }, relations: { attachments: named('a.pdf') } }] }
    const key = await site.add('Journal', { name: 'Weekly' }, { articles })
    expect(await site.lines('Attachment', 'ownerType ownerId>Article.title')).toEqual(['Article Lead'])
    await site.delete(`Journal/${key}`)
    expect(await site.everything()).toEqual([])
  })

  test('removing a picture deletes it, though its foreign key is optional', async ({ site }) => {
    const { article, event } = await owners(site)
    await site.update(`Article/${article.key}`, {
      relations: { pictures: { remove: keysOf(article, 'pictures') } },
    })
    await site.update(`Event/${event.key}`, {
      relations: { pictures: { remove: keysOf(event, 'pictures') } },
    })
    expect(await site.lines('Picture', 'name')).toEqual([])
  })

  test('attachments follow their owner’s new key, and a duplicate copies them', async ({ site }) => {
    const { article } = await owners(site)
    const { key } = await site.update(`Article/${article.key}`, { values: { id: 900_001 } })
    expect(await attachments(site)).toEqual(['a.pdf Article 900001', 'e.pdf event 900000'])
    expect(
      rowsOf(await site.get(`duplicate/Article/${key}`), 'attachments').map(({ values }) => values),
    ).toEqual([{ name: 'a.pdf' }])
  })
})
