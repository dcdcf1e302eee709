import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { creating, labels, numbers, pageOf } from '../site'

onEachDatabase('plans', () => {
  test('thousands of children load in pages, in order, and a save writes only what changed', async ({
    site,
  }) => {
    const titles = numbers(2100).map((row) => `Section ${row}`)
    const saved = await site.create('Plan', {
      values: { name: 'Big' },
      relations: { sections: creating(...titles.map((title) => ({ title }))) },
    })
    const first = pageOf(saved, 'sections')
    expect(first.rows).toHaveLength(50)
    expect(first.total).toEqual({ count: 2100, exact: true })

    const rows = [...first.rows]
    for (let { next } = first; next;) {
      const page = await site.list(`Plan/${saved.key}/sections?limit=500&after=${next}`)
      rows.push(...page.rows)
      next = page.next
    }
    expect(labels({ rows })).toEqual(titles)

    const before = new Set(await site.everything())
    const [early, late, last] = [rows[3].key, rows[1999].key, rows[2099].key]
    await site.update(`Plan/${saved.key}`, {
      relations: { sections: { update: [{ key: last, values: { title: 'Edited' } }], order: [late, early] } },
    })
    expect((await site.everything()).filter((line) => !before.has(line))).toEqual(
      [
        `Section: ${early} | ${saved.key} | 2000 | Section 4`,
        `Section: ${late} | ${saved.key} | 4 | Section 2000`,
        `Section: ${last} | ${saved.key} | 2100 | Edited`,
      ].sort(),
    )
    expect(labels(await site.list(`Plan/${saved.key}/sections?q=edited`))).toEqual(['Edited'])

    await site.delete(`Plan/${saved.key}`)
    expect(await site.everything()).toEqual([])
  })

  test('a closed section is only counted until it is opened', async ({ site }) => {
    const key = await site.add(
      'Plan',
      { name: 'Launch' },
      { members: creating({ name: 'Ada' }, { name: 'Ben' }) },
    )
    await site.add('Member', { name: 'Outsider' })
    const closed = pageOf(await site.read(`Plan/${key}`), 'members')
    expect(closed).toMatchObject({ rows: [], total: { count: 2, exact: true } })
    expect(labels(await site.list(`Plan/${key}/members?after=${closed.next}`))).toEqual(['Ada', 'Ben'])
  })

  test('thousands of rows with a composite key are removed by one save', async ({ site }) => {
    const settings = creating(...numbers(3001).map((row) => ({ name: `n${row}`, value: '' })))
    const key = await site.add('Plan', { name: 'Big' }, { settings })
    await site.update(`Plan/${key}`, {
      relations: { settings: { remove: numbers(3000).map((row) => `${key}.n${row}`) } },
    })
    expect(await site.lines('Setting', 'name')).toEqual(['n3001'])
  })
})
