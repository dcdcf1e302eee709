import { expect, test } from 'vitest'
import { openRaw } from '@/e2e/support'

const user = (id: string, role: string) => ({ id, role, name: id, email: `${id}@example.com` })

test('pins are each user’s own, and name no entity that the user cannot read', async () => {
  await using app = await openRaw({
    provider: 'sqlite',
    sql: 'CREATE TABLE Clerk (id INTEGER PRIMARY KEY); CREATE TABLE Wage (id INTEGER PRIMARY KEY)',
    config: { entities: { Wage: { access: { read: ['admin'] } } } },
  })
  const [ada, bo, demoted] = [user('ada', 'admin'), user('bo', 'viewer'), user('ada', 'viewer')].map(app.as)
  const pins = async (api) => (await api('GET', '/api/pins')).body.pins
  for (const name of ['Clerk', 'Wage', 'Wage'])
    expect((await ada('POST', `/api/pins/${name}`)).status).toBe(204)
  expect((await bo('POST', '/api/pins/Wage')).status).toBe(404)
  await bo('DELETE', '/api/pins/Clerk')
  expect([await pins(ada), await pins(bo), await pins(demoted)]).toEqual([['Clerk', 'Wage'], [], ['Clerk']])
  await ada('DELETE', '/api/pins/Clerk')
  expect(await pins(ada)).toEqual(['Wage'])
})
