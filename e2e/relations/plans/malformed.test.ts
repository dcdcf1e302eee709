import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
const values = { name: 'Launch' }
const related = (relations: unknown) => ({ values, relations })

const changes: [what: string, change: unknown, path: string][] = [
  ['a list for a change', [], ''],
  ['null for a change', null, ''],
  ['an unknown part', { values, data: {} }, ''],
  ['values that are text', { values: 'Launch' }, 'values'],
  ['an unknown field', { values: { ...values, nmae: 'x' } }, 'values.nmae'],
  ['an inherited property as a field', { values: { ...values, constructor: 'x' } }, 'values.constructor'],
  ['__proto__ as a field', JSON.parse('{"values":{"name":"x","__proto__":{"id":1}}}'), 'values.__proto__'],
  ['a relation among the values', { values: { ...values, sections: [] } }, 'values.sections'],
  ['a Prisma operator as a value', { values: { name: { set: 'x' } } }, 'values.name'],
  [
    'a Prisma operator as a foreign key',
    { values: { ...values, projectId: { increment: 1 } } },
    'values.projectId',
  ],
  ['a NUL in text', { values: { name: 'a\0b' } }, 'values.name'],
  ['an unknown relation', related({ toString: {} }), 'relations.toString'],
  ['a list for a relation', related({ sections: [] }), 'relations.sections'],
  ['Prisma’s own nested write', related({ sections: { deleteMany: {} } }), 'relations.sections'],
  ['one row where a list belongs', related({ sections: { create: {} } }), 'relations.sections.create'],
  ['null for a new row', related({ sections: { create: [null] } }), 'relations.sections.create.0'],
  ['an update with no key', related({ sections: { update: [{}] } }), 'relations.sections.update.0.key'],
  ['a number for a key', related({ members: { link: [1] } }), 'relations.members.link.0'],
  ['a key of the wrong type', related({ members: { link: ['abc'] } }), 'relations.members.link.0'],
  ['a key too large for its column', related({ project: { link: '9'.repeat(30) } }), 'relations.project'],
  ['an empty to-one edit', related({ project: {} }), 'relations.project'],
  ['two to-one edits', related({ project: { link: null, create: {} } }), 'relations.project'],
  [
    'a ref that names nothing',
    related({ members: { link: [{ ref: 'nobody' }] } }),
    'relations.members.link.0',
  ],
  [
    'a ref to another entity',
    { ...related({ project: { link: { ref: 'me' } } }), ref: 'me' },
    'relations.project',
  ],
  [
    'a ref used twice',
    { ...related({ reminders: { create: [{ ref: 'me' }] } }), ref: 'me' },
    'relations.reminders.create.0.ref',
  ],
  [
    'an order for rows that have none',
    related({ reminders: { create: [{ ref: 'r' }], order: [{ ref: 'r' }] } }),
    'relations.reminders.order',
  ],
]

onEachDatabase({ fixture: 'plans', served: true }, () => {
  test('a malformed change is refused at the place of the mistake', async ({ site }) => {
    for (const [what, change, path] of changes)
      await expect(site.refuses('Plan', change, [path]), what).resolves.toBeDefined()
  })

  test('a body that is not JSON is refused', async ({ site }) => {
    for (const body of ['', '{"values":', Buffer.from('{"values":{"name":"\xe9"}}', 'latin1')]) {
      const reply = await fetch(`${site.server.baseUrl}/api/data/Plan`, { method: 'POST', body })
      expect([reply.status, (await reply.json()).errors[0].code]).toEqual([422, 'malformed'])
    }
    expect(await site.everything()).toEqual([])
  })

  test('what does not exist is not found', async ({ site }) => {
    const key = await site.add('Plan', values)
    const routes = [
      'data/Nothing',
      'data/constructor',
      'data/Plan/0',
      'data/Plan/abc',
      'data/Plan/1.2',
      `data/Plan/${'9'.repeat(30)}`,
      `data/Plan/${key}/nothing`,
      'data/Plan/0/sections',
      'impact/Plan/0',
      'duplicate/Plan/0',
      'choices/Plan/nothing',
    ]
    for (const route of routes) await site.turnsDown('GET', route, undefined, 404)
    await site.turnsDown('PATCH', 'data/Plan/0', { values }, 404)
    await site.turnsDown('DELETE', 'data/Plan/0', undefined, 404)
  })
})
