import { describe, expect, test } from 'vitest'
import { accountIn } from '@/e2e/accounts/team'
import { userWith } from '@/e2e/rules/harness'
import { openRaw, providers, type OpenRaw } from '@/e2e/support'
import { inProcessApi } from '@/e2e/support/in-process-api'
import { createInlay } from '@/lib/server/inlay'

const sql = `
  CREATE TABLE voucher (code varchar(20) PRIMARY KEY, tenant varchar(9) NOT NULL, name varchar(50) NOT NULL,
    pin varchar(20), active boolean);
  CREATE TABLE redemption (id int PRIMARY KEY, note varchar(20), voucher_code varchar(20) NOT NULL,
    FOREIGN KEY (voucher_code) REFERENCES voucher (code) ON DELETE CASCADE);`

const read = ({ user }) => user.role === 'admin' || { tenant: user.name[0] }
const byTenant = { entities: { voucher: { access: { read } } }, limits: { historyRows: 3 } }
const [ana, bo] = [userWith('editor', 'ana'), userWith('editor', 'bo')]

type Api = OpenRaw['api']

async function saved(api: Api, method: string, route: string, values?: object): Promise<string> {
  const { status, body, headers } = await api(method, `/api/data/${route}`, values && { values })
  expect(status, JSON.stringify(body)).toBeLessThan(300)
  return headers.get('inlay-entry')
}
const issue = (api: Api, code: string, tenant: string) =>
  saved(api, 'POST', 'voucher', { code, tenant, name: `Of tenant ${tenant}` })
const history = async (api: Api, query = '') => (await api('GET', `/api/history?${query}`)).body.entries
const idsOn = async (api: Api, key: string) =>
  (await history(api, `entity=voucher&key=${key}`)).map(({ id }) => id)
const undo = (api: Api, entry: string) => api('POST', `/api/history/${entry}/undo`)

describe.each(providers)('a key that is used again, on %s', (provider) => {
  test('brings no history and no undo with it after a delete by SQL', async () => {
    await using app = await openRaw({ provider, sql, config: byTenant })
    await issue(app.as(bo), 'SUMMER', 'b')
    const edit = await saved(app.as(bo), 'PATCH', 'voucher/SUMMER', { name: 'Same' })
    await app.sql('DELETE FROM voucher')
    const created = await saved(app.as(ana), 'POST', 'voucher', { code: 'SUMMER', tenant: 'a', name: 'Same' })

    expect(await idsOn(app.as(ana), 'SUMMER')).toEqual([created])
    expect(await idsOn(app.api, 'SUMMER')).toEqual([created])
    expect(await history(app.as(ana))).toMatchObject([{ id: created }])
    expect(await history(app.api)).toHaveLength(3)
    expect((await app.as(ana)('GET', `/api/history/${edit}`)).status).toBe(404)
    expect((await undo(app.as(ana), edit)).status).toBe(404)
    expect((await undo(app.api, edit)).body.errors).toMatchObject([{ code: 'deleted' }])
    expect(await app.sql('SELECT name FROM voucher')).toEqual([{ name: 'Same' }])
    expect((await undo(app.as(ana), created)).status).toBe(200)
  })

  test('brings none after a delete that was too large to keep', async () => {
    await using app = await openRaw({ provider, sql, config: byTenant })
    const keys = ['A', 'B', 'C', 'D', 'SUMMER']
    for (const code of keys) await issue(app.as(bo), code, 'b')
    expect((await app.as(bo)('POST', '/api/bulk/voucher', { keys, remove: true })).status).toBe(200)
    for (const code of keys)
      await app.sql("INSERT INTO voucher (code, tenant, name) VALUES (?, 'a', 'New')", [code])
    expect(await history(app.as(ana))).toEqual([])
  })

  test('brings none to a row of an import that was too large to keep', async () => {
    await using app = await openRaw({ provider, sql, config: byTenant })
    const edit = await issue(app.as(bo), 'SUMMER', 'b')
    await app.sql('DELETE FROM voucher')
    const untouched = await issue(app.as(ana), 'SPRING', 'a')
    const lines = ['A', 'B', 'C', 'D', 'SUMMER'].map((code) => `${code},a,New`)
    const file = Buffer.from(['code,tenant,name', ...lines].join('\n'))
    await app.as(ana)('POST', '/api/import/voucher', file, { 'content-type': 'text/csv' })
    expect(await app.sql('SELECT code FROM voucher')).toHaveLength(6)

    expect(await idsOn(app.as(ana), 'SUMMER')).toEqual([])
    expect(await idsOn(app.as(ana), 'SPRING')).toEqual([untouched])
    expect(JSON.stringify(await history(app.as(ana)))).not.toContain('Of tenant b')
    expect((await undo(app.api, edit)).body.errors).toMatchObject([{ code: 'deleted' }])
  })

  test('brings none when a record is renamed to it, which keeps its own', async () => {
    await using app = await openRaw({ provider, sql, config: byTenant })
    const created = await issue(app.as(ana), 'SPRING', 'a')
    await issue(app.as(bo), 'SUMMER', 'b')
    await app.sql("DELETE FROM voucher WHERE tenant = 'b'")
    const renamed = await saved(app.as(ana), 'PATCH', 'voucher/SPRING', { code: 'SUMMER' })
    expect(await idsOn(app.api, 'SUMMER')).toEqual([renamed, created])
    expect(JSON.stringify(await history(app.as(ana)))).not.toContain('Of tenant b')
  })

  test('keeps its history through an undone delete, but not that of a record in between', async () => {
    await using app = await openRaw({ provider, sql, config: byTenant })
    const created = await issue(app.as(bo), 'SUMMER', 'b')
    await undo(app.as(bo), await saved(app.as(bo), 'DELETE', 'voucher/SUMMER'))
    expect(await idsOn(app.as(bo), 'SUMMER')).toContain(created)

    const deleted = await saved(app.as(bo), 'DELETE', 'voucher/SUMMER')
    await issue(app.as(ana), 'SUMMER', 'a')
    await app.sql('DELETE FROM voucher')
    expect((await undo(app.as(bo), deleted)).status).toBe(200)
    expect(JSON.stringify(await history(app.as(bo)))).not.toContain('Of tenant a')
  })
})

describe.each(providers)('a label in history, on %s', (provider) => {
  const label = '{name} {pin}'
  const redemption = { label: '{note} for {voucher}' }

  test('stays as it was stored while the config still shows all of it', async () => {
    const config = { entities: { voucher: { fields: { pin: { secret: true } } } } }
    await using app = await openRaw({ provider, sql, config })
    await app.sql("INSERT INTO voucher (code, tenant, name) VALUES ('A', 'a', 'Spring')")
    await saved(app.api, 'PATCH', 'voucher/A', { active: true })
    await app.sql('DELETE FROM voucher')
    expect(await history(app.api)).toMatchObject([{ changes: [{ row: { label: 'Spring' } }] }])
  })

  test.each([
    ['withheld', { label, fields: { pin: { access: { read: ['admin'] } } } }],
    [
      'withheld and dropped from the label',
      { label: '{name}', fields: { pin: { access: { read: ['admin'] } } } },
    ],
    ['made a secret', { label: '{name}', fields: { pin: { secret: true } } }],
    ['dropped from the label', { label: '{name}' }],
  ])('loses a field that is later %s', async (_, voucher) => {
    await using app = await openRaw({
      provider,
      sql,
      config: { entities: { voucher: { label }, redemption } },
    })
    for (const code of ['KEPT', 'GONE'])
      await saved(app.api, 'POST', 'voucher', { code, tenant: 'a', name: `Old ${code}`, pin: '4711' })
    await saved(app.api, 'POST', 'redemption', { id: 1, note: 'One', voucher_code: 'GONE' })
    await saved(app.api, 'PATCH', 'voucher/KEPT', { active: true })
    await saved(app.api, 'PATCH', 'voucher/KEPT', { name: 'New' })
    await saved(app.api, 'DELETE', 'voucher/GONE?children=delete')

    const later = createInlay({ ...app.inlay, config: { entities: { voucher, redemption } } })
    const entries = await history(inProcessApi(later, ana))
    expect(entries.map(({ changes }) => changes.map(({ row }) => row.label).sort())).toEqual([
      ['Old GONE', 'One for Old GONE'],
      ['New'],
      ['Old KEPT'],
      ['One for Old GONE'],
      ['Old GONE'],
      ['Old KEPT'],
    ])
    expect(JSON.stringify(entries)).not.toMatch(/"label":"[^"]*4711/)
  })
})

test.each(providers)(
  "a shared view shows other tenants no value of its author's rows, on %s",
  async (provider) => {
    await using app = await openRaw({ provider, sql, config: byTenant })
    const member = async (role: string, name: string) =>
      app.as(await accountIn(app.inlay.store, role, undefined, name))
    const [asAna, asBo, asBea, asAdmin] = [
      await member('editor', 'ana'),
      await member('editor', 'bo'),
      await member('editor', 'bea'),
      await member('admin', 'root'),
    ]
    await issue(asAna, 'SPRING', 'a')
    await issue(asBo, 'SUMMER', 'b')
    const share = async (api: Api, name: string, query: string, entity = 'voucher') =>
      expect((await api('POST', `/api/views/${entity}`, { name, query, shared: true })).status).toBe(201)
    const seen = async (api: Api, entity = 'voucher') =>
      (await api('GET', `/api/views/${entity}`)).body.views.map(({ name, author }) => `${name} by ${author}`)

    await share(asBo, 'Active', 'where.active.eq=true')
    await share(asBo, 'Either', 'where.code.in=SUMMER,SPRING')
    await share(asBo, 'Not', 'where.code.ne=SUMMER')
    await share(asBo, 'Search', 'q=SUMMER')
    await share(asAdmin, 'Spring', 'where.code.eq=SPRING')
    await share(asBo, 'Linked', 'where.voucher.eq=SUMMER', 'redemption')

    expect(await seen(asAna)).toEqual(['Active by undefined', 'Spring by undefined'])
    expect(await seen(asBea)).toEqual(['Active by bo', 'Either by bo', 'Not by bo', 'Search by bo'])
    expect(await seen(asAdmin)).toHaveLength(5)
    expect([await seen(asAna, 'redemption'), await seen(asBea, 'redemption')]).toEqual([[], ['Linked by bo']])
    await share(asAna, 'Search', 'q=SPRING')
  },
)
