import { describe, expect } from 'vitest'
import { openSite, test } from '../each-database'
import { named, numbers } from '../site'

const chain = (levels: number): object => ({
  values: { title: 'Task' },
  relations: levels > 1 ? { subtasks: { create: [chain(levels - 1)] } } : {},
})

const withMembers = (count: number) => ({
  values: { name: 'Launch' },
  relations: { members: named(...numbers(count).map(String)) },
})

describe('the usual limits', () => {
  openSite({ fixture: 'plans', provider: 'sqlite', served: true })

  test('a change that is too deep, too long or too large is refused by the limit’s name', async ({
    site,
  }) => {
    const refused = async (entity: string, change: object) =>
      (await site.turnsDown('POST', `data/${entity}`, change, 413))[0].message
    expect(await refused('Task', chain(33))).toContain('32 levels')
    expect(await refused('Task', chain(500))).toContain('32 levels')
    expect(await refused('Plan', withMembers(20_000))).toMatch(/20,?000 rows/)
    expect(await refused('Plan', { values: { name: 'x'.repeat(21 * 2 ** 20) } })).toContain('20 MB')
    await site.create('Task', chain(32))
    expect(await site.lines('Task', 'id')).toHaveLength(32)
  })
})

describe('configured limits', () => {
  const limits = { pageRows: 3, changeRows: 5, changeDepth: 2, changeBytes: 1000 }
  openSite({ fixture: 'plans', provider: 'sqlite', config: { limits }, served: true })

  test('each limit is met exactly, and refused one past it', async ({ site }) => {
    const key = (await site.create('Plan', withMembers(4))).key
    await site.create('Task', chain(2))
    expect((await site.turnsDown('POST', 'data/Plan', withMembers(5), 413))[0].message).toContain(
      'changeRows',
    )
    expect((await site.turnsDown('POST', 'data/Task', chain(3), 413))[0].message).toContain('changeDepth')
    for (const route of ['data/Member', `data/Plan/${key}/members`, 'choices/Plan/members']) {
      expect((await site.get(route)).rows).toHaveLength(3)
      expect((await site.turnsDown('GET', `${route}?limit=4`, undefined, 422))[0].message).toContain(
        'pageRows',
      )
    }
  })

  test('a body with no declared length is held to the limit', async ({ site }) => {
    const body = new Blob([JSON.stringify({ values: { name: 'x'.repeat(2000) } })]).stream()
    const reply = await fetch(`${site.server.baseUrl}/api/data/Plan`, {
      method: 'POST',
      body,
      duplex: 'half',
    } as RequestInit)
    expect([reply.status, (await reply.json()).errors[0].message]).toEqual([
      413,
      expect.stringContaining('changeBytes'),
    ])
    expect(await site.everything()).toEqual([])
  })
})
