import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { keysOf, labels, named, numbers, pageOf, type Site } from '../site'
const people = async (site: Site) => [
  await site.add('Person', { name: 'Ada' }),
  await site.add('Person', { name: 'Ben' }),
  await site.add('Person', { name: 'Cy' }),
]
const friendships = (site: Site) => site.lines('_Friends', 'A>Person.name B>Person.name')
const topics = (site: Site) => site.lines('_PostToTopic', 'A>Post.title B>Topic.name')

onEachDatabase('networks', () => {
  test('links are added and removed from either side, and the far rows stay', async ({ site }) => {
    const jazz = await site.add('Topic', { name: 'Jazz' })
    const one = await site.add('Post', { title: 'One' }, { topics: { link: [jazz], ...named('Folk') } })
    const two = await site.add('Post', { title: 'Two' })
    expect(await topics(site)).toEqual(['One Folk', 'One Jazz'])
    await site.update(`Topic/${jazz}`, { relations: { posts: { link: [two], remove: [one] } } })
    expect(await topics(site)).toEqual(['One Folk', 'Two Jazz'])
    await site.delete(`Post/${one}`)
    expect(await topics(site)).toEqual(['Two Jazz'])
    expect(await site.lines('Topic', 'name')).toEqual(['Folk', 'Jazz'])
  })

  test('a row is linked once however often it is named, and is not offered again', async ({ site }) => {
    const [jazz] = [await site.add('Topic', { name: 'Jazz' }), await site.add('Topic', { name: 'Folk' })]
    const key = await site.add('Post', { title: 'One' }, { topics: { link: [jazz, jazz] } })
    await site.update(`Post/${key}`, { relations: { topics: { link: [jazz] } } })
    expect(await topics(site)).toEqual(['One Jazz'])
    expect(await site.offered('Post/topics', { key })).toEqual(['Folk'])
    expect(await site.offered('Post/topics', { key, freed: [jazz] })).toEqual(['Folk', 'Jazz'])
  })

  test('a row that is not linked cannot be edited through the relation', async ({ site }) => {
    const jazz = await site.add('Topic', { name: 'Jazz' })
    const key = await site.add('Post', { title: 'One' })
    await site.refuses(
      `Post/${key}`,
      { relations: { topics: { update: [{ key: jazz, values: { name: 'Pop' } }] } } },
      ['relations.topics.update.0'],
    )
    await site.refuses(`Post/${key}`, { relations: { topics: { link: [jazz, '999999'] } } }, [
      'relations.topics.link.1',
    ])
  })

  test('adding a link leaves thousands of others alone', async ({ site }) => {
    const saved = await site.create('Post', {
      values: { title: 'One' },
      relations: { topics: named(...numbers(2500).map(String)) },
    })
    expect(pageOf(saved, 'topics').total.count).toBe(2500)
    await site.update(`Post/${saved.key}`, {
      relations: { topics: { ...named('x', 'y'), remove: [keysOf(saved, 'topics')[0]] } },
    })
    expect(await site.lines('_PostToTopic', 'B')).toHaveLength(2501)
  })

  test('a model linked to itself keeps its two directions apart', async ({ site }) => {
    const [ada, ben, cy] = await people(site)
    await site.update(`Person/${ben}`, { relations: { parents: { link: [ada] }, children: { link: [cy] } } })
    const family = (id: string) =>
      site.server.prisma.person.findUnique({
        where: { id: Number(id) },
        include: { parents: true, children: true },
      })
    expect(await family(ben)).toMatchObject({ parents: [{ name: 'Ada' }], children: [{ name: 'Cy' }] })
    expect(labels(await site.list(`Person/${ada}/children`))).toEqual(['Ben'])
    expect(labels(await site.list(`Person/${ada}/parents`))).toEqual([])
    await site.update(`Person/${cy}`, { relations: { parents: { remove: [ben] } } })
    expect(await family(ben)).toMatchObject({ parents: [{ name: 'Ada' }], children: [] })
  })

  test('a symmetric link is added and removed on both sides', async ({ site }) => {
    const [ada, ben, cy] = await people(site)
    await site.update(`Person/${ada}`, { relations: { friends: { link: [ben, cy] } } })
    expect(await friendships(site)).toEqual(['Ada Ben', 'Ada Cy', 'Ben Ada', 'Cy Ada'])
    await site.update(`Person/${ben}`, { relations: { friends: { remove: [ada], ...named('Di') } } })
    expect(await friendships(site)).toEqual(['Ada Cy', 'Ben Di', 'Cy Ada', 'Di Ben'])
  })

  test('a symmetric link holds between new rows, and through its other field', async ({ site }) => {
    const ada = await site.add('Person', { name: 'Ada' }, { friends: named('Ben') })
    await site.add('Person', { name: 'Cy' }, { friendOf: { link: [ada] } })
    expect(await friendships(site)).toEqual(['Ada Ben', 'Ada Cy', 'Ben Ada', 'Cy Ada'])
  })
})
