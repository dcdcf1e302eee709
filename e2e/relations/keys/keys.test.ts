import { expect } from 'vitest'
import type { Values } from '@/lib/model/wire/values'
import { onEachDatabase, test } from '../each-database'
import { creating, keysOf, type Site } from '../site'

const texts = [
  'A/1 B',
  '..',
  '.',
  'new',
  'Val2 ',
  '01581',
  '1581',
  '',
  'a.b',
  '~',
  '%2F',
  '?x=1#y',
  'é😀',
  'null',
]

const identities: Record<string, Values[]> = {
  Code: texts.map((id) => ({ id })),
  Pair: [
    ['a.b', 'c'],
    ['a', 'b.c'],
    ['', 'a'],
    ['a', ''],
    ['a,b', '/'],
  ].map(([first, second]) => ({ first, second })),
  Big: ['9007199254740992', '9007199254740993', '-9223372036854775808'].map((id) => ({ id })),
  Digest: ['AP8=', '+/+/', 'AP8A'].map((id) => ({ id })),
  Reading: ['2030-01-01T00:00:00.000Z', '2030-01-01T00:00:00.001Z'].map((takenAt) => ({
    station: 1,
    takenAt,
  })),
  Subscriber: [{ email: 'ada+shop@example.com' }, { email: 'ada@example.com' }],
  Draft: [{}, {}],
  api: [{}, {}],
  New: [{}, {}],
  Schema: [{}, {}],
}

async function pageText(site: Site, address: string) {
  const reply = await fetch(`${site.server.baseUrl}/${address}`)
  expect(reply.status, address).toBe(200)
  return reply.text()
}

onEachDatabase({ fixture: 'keys', served: true }, () => {
  for (const [entity, rows] of Object.entries(identities)) {
    test(`each row of ${entity} is listed, opened, edited and deleted by its own key`, async ({ site }) => {
      const keys = []
      for (const [index, values] of rows.entries())
        keys.push(await site.add(entity, { ...values, name: `row-${index}` }))
      const listed = []
      for (let after: string | null = ''; after !== null;) {
        const page = await site.list(`${entity}?limit=2&after=${after}`)
        listed.push(...page.rows.map(({ key }) => key))
        after = page.next
      }
      expect(listed.sort()).toEqual(keys.toSorted())
      expect(await pageText(site, entity)).toContain('row-0')

      const names = rows.map((_, index) => `row-${index}`)
      for (const [index, key] of keys.entries()) {
        expect(encodeURIComponent(key)).toBe(key)
        expect((await site.read(`${entity}/${key}`)).values).toMatchObject({
          ...rows[index],
          name: `row-${index}`,
        })
        expect(await pageText(site, `${entity}/${key}`)).toContain(`row-${index}`)
        expect((await site.update(`${entity}/${key}`, { values: { name: 'edited' } })).key).toBe(key)
        expect(await site.lines(entity, 'name')).toEqual(['edited', ...names.slice(index + 1)])
        await site.delete(`${entity}/${key}`)
      }
      expect(await site.everything()).toEqual([])
    })
  }

  test('a typed key is required, and must be free', async ({ site }) => {
    await site.add('Code', { id: 'A', name: 'First' })
    await site.refuses('Code', { values: { name: 'Second' } }, ['values.id'])
    await site.refuses('Code', { values: { id: 'A', name: 'Second' } }, ['values.id'])
  })

  test('a key can be changed in the save that edits the children who hold it', async ({ site }) => {
    const parts = creating(
      { part: '..', name: 'kept' },
      { part: 'x/y', name: 'dropped' },
      { part: 'z', name: 'untouched' },
    )
    const saved = await site.create('Code', { values: { id: 'A/1', name: 'Code' }, relations: { parts } })
    const keyOf = (part: string) => keysOf(saved, 'parts').find((key) => key.endsWith(part)) ?? ''
    const { key } = await site.update(`Code/${saved.key}`, {
      values: { id: 'B 2' },
      relations: {
        parts: {
          ...creating({ part: 'x/y', name: 'added' }),
          update: [{ key: keyOf('2E'), values: { name: 'edited' } }],
          remove: [keyOf('y')],
        },
      },
    })
    expect(await site.lines('CodePart', 'name codeId part')).toEqual([
      'added B 2 x/y',
      'edited B 2 ..',
      'untouched B 2 z',
    ])
    expect((await site.read(`Code/${key}`)).values.id).toBe('B 2')
  })
})
