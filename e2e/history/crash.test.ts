import { describe, expect, test } from 'vitest'
import { providers, serve, serveFixture } from '@/e2e/support'
import { call } from './calls'

/** Saving a log line makes the server kill itself in its next transaction, on the side of the commit named. */
const config = `export default {
  entities: {
    Log: {
      on: {
        afterCommit({ changes: [{ values: { text } }] }) {
          const { db } = globalThis.runningInlay
          const { transaction } = db
          const die = (point) => point === text && process.kill(process.pid, 'SIGKILL')
          db.transaction = (work) =>
            transaction((session) => work(session).finally(() => die('before'))).finally(() => die('after'))
        },
      },
    },
  },
}`

describe.each(providers)('on %s', (provider) => {
  test(
    'a server killed on either side of a commit leaves a true history, and a retry saves once',
    { timeout: 240_000 },
    async () => {
      const app = await serveFixture({ fixture: 'rules', provider, config })
      let server = app
      const names = async () =>
        (await app.sql('SELECT "name" FROM "Client" ORDER BY "id"')).map(({ name }) => name)
      const recorded = async () =>
        (await call(server, 'GET', '/api/history?entity=Client')).body.entries
          .map(({ changes, uncertain }) => (uncertain ? 'uncertain' : changes[0].row.label))
          .reverse()
      try {
        for (const [point, stored] of [
          ['before', []],
          ['after', ['before', 'after']],
        ] as const) {
          const create = () => call(server, 'POST', '/api/data/Client', { values: { name: point } }, point)
          await call(server, 'POST', '/api/data/Log', { values: { text: point } })
          await expect(create()).rejects.toThrow('fetch failed')
          server = await serve([app.url, '--schema', app.schemaPath], { cwd: app.folder })
          expect([await names(), await recorded()]).toEqual([stored, stored])
          const retried = await create()
          expect([retried.status, retried.body.label]).toEqual([201, point])
          expect(retried.headers.has('idempotent-replayed')).toBe(point === 'after')
        }
        expect([await names(), await recorded()]).toEqual([
          ['before', 'after'],
          ['before', 'after'],
        ])
      } finally {
        await server.close()
        await app.close()
      }
    },
  )
})
