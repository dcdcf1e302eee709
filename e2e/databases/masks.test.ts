import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { userWith } from '@/e2e/rules/harness'
import { openRaw, providers, type OpenRaw } from '@/e2e/support'
import { loadDashboard } from '@/lib/features/dashboard/load'
import { contextOf } from '@/lib/records/access/context'

const sql = `
  CREATE TABLE patient (id int PRIMARY KEY, name varchar(50) NOT NULL, phone varchar(50), ward varchar(9) NOT NULL, notes text);
  CREATE TABLE visit (id int PRIMARY KEY, contact varchar(50), patient_id int NOT NULL,
    FOREIGN KEY (patient_id) REFERENCES patient (id));
  INSERT INTO patient VALUES (1, 'Secret Ana', '555-secret', 'closed', NULL), (2, 'Bo', '555-0102', 'open', NULL);
  INSERT INTO visit VALUES (1, NULL, 1), (2, NULL, 2);`

/** It decides by a column that is in no label, and fails if a row comes without it. */
function afterLoad({ values, user, set }) {
  if (user.role === 'admin' || !values.ward.startsWith('closed')) return
  set({ name: `${values.name[0]}.`, phone: '***', notes: '***' })
}

const config = {
  entities: {
    patient: { on: { afterLoad }, list: { columns: ['name', 'phone'] } },
    visit: { label: '{patient.phone} {patient}', relations: { patient: { copy: { contact: 'phone' } } } },
  },
  dashboard: {
    phones: { type: 'chart', entity: 'patient', by: 'phone' },
    visits: { type: 'chart', entity: 'visit', by: 'patient' },
  },
}

describe.each(providers)('a value that afterLoad masks, on %s', (provider) => {
  let app: OpenRaw
  const nurse = userWith('editor')
  beforeAll(async () => void (app = await openRaw({ provider, sql, config })))
  afterAll(() => app.close())

  async function masked(method: string, route: string, body?: unknown, status = 200) {
    const reply = await app.as(nurse)(method, route, body)
    expect(reply.status, JSON.stringify(reply.body)).toBe(status)
    expect(JSON.stringify(reply.body)).not.toMatch(/secret/i)
    return reply.body
  }

  test('is masked in labels, in columns through a relation and in exports', async () => {
    const query = 'sort=id&columns=patient,patient.phone'
    expect((await masked('GET', `/api/data/visit?${query}`)).rows).toMatchObject([
      { label: '*** S.', values: { 'patient.phone': '***' }, relations: { patient: { label: 'S.' } } },
      { label: '555-0102 Bo', values: { 'patient.phone': '555-0102' } },
    ])
    expect(await masked('GET', `/api/export/visit?${query}&format=csv`)).toContain('S.,***')
    expect((await app.api('GET', '/api/data/visit/1')).body.label).toBe('555-secret Secret Ana')
  })

  test('is masked in a picker, which does not offer the mask to be copied', async () => {
    const { rows } = await masked('POST', '/api/choices/visit/patient', {})
    expect(rows.map(({ label, hint, values }) => [label, hint, values])).toEqual([
      ['Bo', '555-0102', { id: 2, phone: '555-0102' }],
      ['S.', '***', { id: 1 }],
    ])
  })

  test('cannot be read from a page marker, which still leads on', async () => {
    const route = '/api/data/patient?sort=-name&limit=1'
    const { next } = await masked('GET', route)
    for (const encoding of ['base64url', 'hex'] as const)
      expect(Buffer.from(next, encoding).toString()).not.toMatch(/secret/i)
    const second = await masked('GET', `${route}&after=${next}`)
    expect(second.rows).toMatchObject([{ label: 'Bo' }])
    expect((await masked('GET', `${route}&before=${second.previous}`)).rows).toMatchObject([{ label: 'S.' }])
  })

  test("is masked in a chart's labels, and absent from its links", async () => {
    const bodies = await Promise.all(loadDashboard(contextOf(app.inlay, nurse)).map(({ body }) => body))
    expect(JSON.stringify(bodies)).not.toMatch(/secret/i)
    expect(
      bodies.map(({ bars }: never) => (bars as { label: string }[]).map(({ label }) => label).sort()),
    ).toEqual([
      ['***', '555-0102'],
      ['Bo', 'S.'],
    ])
  })

  test('is left out of a duplicate', async () => {
    expect((await masked('GET', '/api/duplicate/patient/1')).values).not.toHaveProperty('phone')
    expect((await masked('GET', '/api/duplicate/patient/2')).values.phone).toBe('555-0102')
  })

  test('is masked in conflicts, previews and refusals', async () => {
    const stale = { values: { phone: '1' }, base: { phone: '2' } }
    expect((await masked('PATCH', '/api/data/patient/1', stale, 409)).errors[0].theirs).toBe('***')
    const edit = { values: { ward: 'closed 2' } }
    expect(JSON.stringify(await masked('PATCH', '/api/data/patient/1?dryRun=1', edit))).toContain('"S."')
    expect(JSON.stringify(await masked('GET', '/api/impact/patient/1'))).toContain('*** S.')
    await masked('DELETE', '/api/data/patient/1', undefined, 409)
  })

  test('is masked in history, old values and deleted rows included', async () => {
    const values = { id: 3, name: 'Secret Cy', phone: 'secret 1', ward: 'open', notes: 'secret '.repeat(400) }
    await app.api('POST', '/api/data/patient', { values })
    await app.api('PATCH', '/api/data/patient/3', { values: { ward: 'closed' } })
    await app.api('POST', '/api/data/visit', { values: { id: 3, patient_id: 3 } })
    const edit = await app.api('PATCH', '/api/data/patient/3', { values: { phone: 'secret 2' } })
    const route = `/api/history/${edit.headers.get('inlay-entry')}`
    const change = { row: { label: 'S.' }, members: [{ before: { value: '***' }, after: { value: '***' } }] }
    expect((await masked('GET', route)).changes).toMatchObject([change])
    expect((await masked('GET', '/api/history')).entries).toHaveLength(4)
    expect(JSON.stringify((await app.api('GET', route)).body)).toMatch(/Secret Cy.*secret 1.*secret 2/)

    await app.api('DELETE', '/api/data/visit/3')
    await app.api('DELETE', '/api/data/patient/3')
    expect((await masked('GET', route)).changes).toMatchObject([change])
    expect((await masked('GET', '/api/history')).entries[1].changes[0].row.label).toBe('*** S.')
  })

  test("is not given away by a shared view's filter", async () => {
    const views = { A: 'where.phone.eq=555-secret', B: 'q=Secret', C: 'where.phone.eq=555-0102' }
    for (const [name, query] of Object.entries(views))
      expect((await app.api('POST', '/api/views/patient', { name, query })).status).toBe(201)
    expect((await masked('GET', '/api/views/patient')).views).toMatchObject([{ name: 'C' }])
  })
})
