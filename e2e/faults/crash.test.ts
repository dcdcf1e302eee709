import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { createDatabase, providers, serve, type Server } from '@/e2e/support'
import { bill, schemaText } from './ledger'

const kills = Number(process.env.INLAY_TEST_KILLS ?? 2)
const lines = 30
/** More than an import writes in one batch. */
const imported = 2100

function nestedSave(app: Server, name: string) {
  return app.api('POST', '/api/data/Bill', bill(name, lines))
}

function importTags(app: Server, name: string) {
  const rows = Array.from({ length: imported }, (_, at) => `${name}-${at}`)
  return fetch(`${app.baseUrl}/api/import/Tag`, { method: 'POST', body: ['name', ...rows].join('\n') })
}

async function wholeHistory(app: Server) {
  const entries = []
  for (let after = ''; ;) {
    const { body } = await app.api('GET', `/api/history${after}`)
    entries.push(...body.entries)
    if (!body.next) return entries
    after = `?after=${body.next}`
  }
}

test.each(providers)(
  'a killed server leaves each change whole or absent, and history agrees, on %s',
  { timeout: 120_000 + kills * 30_000 },
  async (provider) => {
    const database = await createDatabase(provider, schemaText)
    const start = () => serve([database.url, '--schema', database.schemaPath], { cwd: database.folder })
    const acknowledged: string[] = []
    const statuses = new Set<number>()
    let sent = 0

    /** Sends changes until the server is gone. `first` comes with the first reply. */
    function keepSending(app: Server, send) {
      const one = async () => {
        const name = `c${++sent}`
        const { status } = await send(app, name)
        statuses.add(status)
        if (status < 300) acknowledged.push(name)
      }
      const first = one()
      const rest = async () => {
        for (await first; ;) await one()
      }
      return { first, ended: rest().catch(() => undefined) }
    }

    let app = await start()
    try {
      for (let round = 0; round < kills; round++) {
        const began = Date.now()
        const senders = [nestedSave, round % 2 ? nestedSave : importTags].map((send) =>
          keepSending(app, send),
        )
        await Promise.all(senders.map(({ first }) => first))
        // Scaled to the machine, so that the kill can fall anywhere in the next import, its commit included.
        await sleep(Math.random() * (round % 2 ? 300 : (Date.now() - began) * 0.6))
        await app.crash()
        await Promise.all(senders.map(({ ended }) => ended))
        app = await start()
      }

      const sizes = new Map<string, number>()
      for (const [table, column] of [
        ['Bill', 'name'],
        ['Line', 'text'],
        ['Part', 'text'],
        ['Tag', 'name'],
      ]) {
        for (const { text } of await database.sql(`SELECT "${column}" AS text FROM "${table}"`)) {
          const [name] = String(text).split('-')
          sizes.set(name, (sizes.get(name) ?? 0) + 1)
        }
      }
      expect([...statuses].filter((status) => status >= 300)).toEqual([])
      expect([...sizes].filter(([, size]) => size !== 1 + lines * 3 && size !== imported)).toEqual([])
      expect(acknowledged.filter((name) => !sizes.has(name))).toEqual([])

      const recorded = (await wholeHistory(app)).map(({ changes, counts, uncertain }) => [
        /c\d+/.exec(changes[0].row.label)?.[0],
        uncertain ? 'uncertain' : counts.reduce((sum, { count }) => sum + count, 0),
      ])
      expect(recorded.sort()).toEqual([...sizes].sort())
      console.log(`${kills} kills: ${sent} sent, ${acknowledged.length} acknowledged, ${sizes.size} stored`)
    } finally {
      await app.close()
      await database.drop()
    }
  },
)
