import { expect, onTestFinished, test } from 'vitest'
import { createDatabase, serve } from '@/e2e/support'
import { bill, schemaText } from './ledger'

test('SIGTERM ends a server whose clients never pause, and each stored change was acknowledged', async () => {
  const database = await createDatabase('sqlite', schemaText)
  onTestFinished(database.drop)
  const app = await serve([database.url, '--schema', database.schemaPath])
  const acknowledged: string[] = []
  let sent = 0
  async function keepSaving() {
    for (;;) {
      const name = `c${++sent}`
      const reply = await app.api('POST', '/api/data/Bill', bill(name)).catch(() => undefined)
      if (!reply) return
      if (reply.status === 201) acknowledged.push(name)
    }
  }
  const clients = Array.from({ length: 4 }, keepSaving)
  await expect.poll(() => acknowledged.length, { timeout: 60_000 }).toBeGreaterThan(8)
  expect(await app.close()).toBe(0)
  await Promise.all(clients)
  const stored = await database.sql('SELECT name FROM "Bill"')
  expect(stored.map(({ name }) => name).sort()).toEqual(acknowledged.sort())
})
