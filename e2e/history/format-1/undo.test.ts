import { mkdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { undo } from '@/e2e/databases/calls'
import { createEmptyDatabase, providers, root, serve, type EmptyDatabase } from '@/e2e/support'
import { openDriver } from '@/e2e/support/drivers'
// Written by the release of format 1 itself. Never edit it.
import entries from './entries.json'
import { before, saves } from './shop'

const emptyStore = readFileSync(path.join(root, 'e2e/accounts/store-format-1.sql'), 'utf8')

async function withRows(provider, sql: string) {
  const database = await createEmptyDatabase(provider)
  onTestFinished(database.drop)
  await database.script(sql)
  return database
}

/** As that release named a database. */
function scopeOf({ provider, url }: EmptyDatabase) {
  if (provider === 'sqlite') return `file:${path.basename(url)}`
  const { hostname, port, pathname } = new URL(url)
  const host = hostname.replace('127.0.0.1', 'localhost')
  return `${provider}://${host}:${port || (provider === 'mysql' ? 3306 : 5432)}${pathname}`
}

/** Leaves a store of format 1 where the command will find it: on PostgreSQL for that database, and else in its folder. */
async function leaveStore(served: EmptyDatabase) {
  const shared =
    served.provider === 'postgresql'
      ? await withRows('postgresql', 'CREATE SCHEMA inlay; SET search_path = inlay')
      : undefined
  mkdirSync(path.join(served.folder, '.inlay'))
  const own = shared ? undefined : await openDriver('sqlite', `file:${served.folder}/.inlay/store.sqlite`)
  const { script, sql } = shared ?? own
  await script(
    `${emptyStore} DELETE FROM "token"; DELETE FROM "credential"; DELETE FROM "saved_view"; DELETE FROM "account"`,
  )
  for (const [table, rows] of Object.entries<object[]>(entries[served.provider])) {
    for (const kept of rows) {
      const row = 'scope' in kept ? { ...kept, scope: scopeOf(served) } : kept
      const names = Object.keys(row)
      await sql(
        `INSERT INTO "${table}" ("${names.join('", "')}") VALUES (${names.map(() => '?')})`,
        Object.values(row),
      )
    }
  }
  await own?.end()
  return { INLAY_STORE_URL: shared?.url }
}

const rowsOf = async ({ sql }: EmptyDatabase) => [
  await sql('SELECT * FROM shelf ORDER BY id'),
  await sql('SELECT id, shelf_id, story, weight = 1.5 AS same FROM jar ORDER BY id'),
  await sql('SELECT * FROM sign'),
]

test.each(providers)('entries of format 1 about %s still show, and undo', async (provider) => {
  const untouched = await withRows(provider, before(provider))
  const served = await withRows(provider, before(provider) + saves)
  const { api, close } = await serve([served.url], { cwd: served.folder, env: await leaveStore(served) })
  onTestFinished(async () => void (await close()))

  const { body } = await api('GET', '/api/history')
  expect(
    body.entries.map(({ changes }) => changes.map(({ action, row }) => `${action} ${row.entity}`)),
  ).toEqual([['create shelf', 'create jar'], ['delete shelf', 'delete jar', 'update sign'], ['update jar']])
  for (const { id } of body.entries) await undo(api, id)
  expect(await rowsOf(served)).toEqual(await rowsOf(untouched))
})
