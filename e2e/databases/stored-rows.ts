import { expect } from 'vitest'
import type { OpenRaw } from '@/e2e/support/open-raw'
import type { Row } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'

/** Follows `next` with a page of one row, so that every row is once the end of a page. */
export async function walk(app: OpenRaw, entity: string, query = ''): Promise<Row[]> {
  const rows: Row[] = []
  for (let after = ''; rows.length < 50;) {
    const page = await app.api('GET', `/api/data/${entity}?limit=1&${query}${after && `&after=${after}`}`)
    expect(page).toMatchObject({ status: 200 })
    rows.push(...page.body.rows)
    after = page.body.next
    if (!after) break
  }
  return rows
}

export const idsOf = async (app: OpenRaw, entity: string, query = ''): Promise<unknown[]> =>
  (await walk(app, entity, query)).map(({ values }) => values.id)

export async function valuesOf(app: OpenRaw, address: string): Promise<Values> {
  const reply = await app.api('GET', `/api/data/${address}`)
  expect(reply).toMatchObject({ status: 200 })
  return reply.body.values
}

export async function edit(app: OpenRaw, address: string, values: Values, base?: Values): Promise<void> {
  const reply = await app.api('PATCH', `/api/data/${address}`, { values, base })
  expect(reply.body.errors).toBeUndefined()
}

export async function refusalOf(app: OpenRaw, address: string, values: Values): Promise<string> {
  const reply = await app.api('PATCH', `/api/data/${address}`, { values })
  expect(reply).toMatchObject({
    status: 422,
    body: { errors: [{ path: ['values', Object.keys(values)[0]] }] },
  })
  return reply.body.errors[0].message
}

/** Saves what Duplicate offers, with `given` for what it leaves out. */
export async function duplicate(app: OpenRaw, entity: string, key: string, given: Values): Promise<void> {
  const copy = await app.api('GET', `/api/duplicate/${entity}/${key}`)
  const reply = await app.api('POST', `/api/data/${entity}`, { values: { ...copy.body.values, ...given } })
  expect(reply.body.errors).toBeUndefined()
}

export async function exported(app: OpenRaw, entity: string, format: string): Promise<Buffer> {
  const reply = await app.api('GET', `/api/export/${entity}?format=${format}`)
  expect(reply.status).toBe(200)
  return reply.bytes
}

export async function importInto(app: OpenRaw, entity: string, file: Buffer): Promise<void> {
  const reply = await app.api('POST', `/api/import/${entity}`, file, {
    'content-type': 'application/octet-stream',
  })
  expect(reply.body.errors).toBeUndefined()
}

/** Does all that must leave a table's other columns alone. The table has a text column `note`. */
export async function expectUntouched(app: OpenRaw, entity: string, dump: string): Promise<void> {
  const before = await app.sql(dump)
  const rows = await walk(app, entity)
  expect(rows).toHaveLength(before.length)
  for (const { key } of rows) {
    const values = await valuesOf(app, `${entity}/${key}`)
    await edit(app, `${entity}/${key}`, values)
    await edit(app, `${entity}/${key}`, { ...values, note: 'one' }, values)
  }
  const bulk = await app.api('POST', `/api/bulk/${entity}`, {
    query: '',
    change: { values: { note: 'all' } },
  })
  expect(bulk.body).toMatchObject({ count: before.length })
  for (const format of ['csv', 'xlsx']) await importInto(app, entity, await exported(app, entity, format))
  expect(await app.sql(dump)).toEqual(before)
  expect(await app.sql(`SELECT DISTINCT note FROM ${entity}`)).toEqual([{ note: 'all' }])
}
