import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { undo } from '@/e2e/databases/calls'
import { createEmptyDatabase, openRaw, providers, root } from '@/e2e/support'
import { inProcessApi } from '@/e2e/support/in-process-api'
import { createInlay } from '@/lib/server/inlay'
import { openStore } from '@/lib/storage/store/open'
// Written by the release of format 1 itself. Never edit it.
import entries from './entries.json'
import { before, saves } from './shop'

const emptyStore = readFileSync(path.join(root, 'e2e/accounts/store-format-1.sql'), 'utf8')

async function openFormatOne(kind, history: Record<string, object[]>) {
  const database = await createEmptyDatabase(kind)
  await database.script(
    (kind === 'sqlite' ? '' : 'CREATE SCHEMA inlay; SET search_path = inlay;') + emptyStore,
  )
  for (const [table, rows] of Object.entries(history)) {
    for (const row of rows) {
      const names = Object.keys(row)
      const statement = `INSERT INTO "${table}" ("${names.join('", "')}") VALUES (${names.map(() => '?')})`
      await database.sql(statement, Object.values(row))
    }
  }
  const store = await openStore(
    kind === 'sqlite' ? { file: database.url.slice('file:'.length) } : { url: database.url },
    'shop',
  )
  onTestFinished(() => store.close().then(database.drop))
  return store
}

test.each(providers)('entries of format 1 about %s still show, and undo', async (provider) => {
  const untouched = await createEmptyDatabase(provider)
  onTestFinished(untouched.drop)
  await untouched.script(before(provider))
  await using app = await openRaw({ provider, sql: before(provider) + saves })
  const rows = async ({ sql }) => [
    await sql('SELECT * FROM shelf ORDER BY id'),
    await sql('SELECT id, shelf_id, story, weight = 1.5 AS same FROM jar ORDER BY id'),
    await sql('SELECT * FROM sign'),
  ]
  const store = await openFormatOne(provider === 'postgresql' ? provider : 'sqlite', entries[provider])
  const api = inProcessApi(createInlay({ ...app.inlay, store }))

  const { body } = await api('GET', '/api/history')
  expect(
    body.entries.map(({ changes }) => changes.map(({ action, row }) => `${action} ${row.entity}`)),
  ).toEqual([['create shelf', 'create jar'], ['delete shelf', 'delete jar', 'update sign'], ['update jar']])
  for (const { id } of body.entries) await undo(api, id)
  expect(await rows(app)).toEqual(await rows(untouched))
})
