import { existsSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openDriver } from '@/e2e/support/drivers'
import { cacheFolder } from '@/e2e/support/folders'
import { connect } from '@/lib/storage/database/connect'
import { introspect } from '@/lib/storage/introspect'
import { generateClient } from '@/lib/storage/prisma/generate'
import { canStartPostgres, startCluster } from './cluster'
import { canStartMariadb, startMariadb } from './mariadb-server'

const servers = {
  postgresql: {
    available: canStartPostgres && existsSync('/usr/share/locale/ja'),
    // Unlike a Japanese locale, this need not be installed.
    start: () => startCluster({ settings: ['lc_messages=C.UTF-8'], env: { LANGUAGE: 'ja' } }),
  },
  mysql: { available: canStartMariadb, start: () => startMariadb(['--lc-messages=ja_JP']) },
}

for (const provider of ['postgresql', 'mysql'] as const) {
  describe.runIf(servers[provider].available)(`${provider} with its messages in Japanese`, () => {
    let server, own, db
    beforeAll(async () => {
      server = await servers[provider].start()
      own = await openDriver(provider, server.url)
      await own.script(`CREATE TABLE part (id INT PRIMARY KEY, code VARCHAR(9) UNIQUE, label VARCHAR(9), size INT CHECK (size > 0),
        parent INT, dropped INT, FOREIGN KEY (parent) REFERENCES part (id))`)
      const { prepared, schema } = await introspect(provider, server.url, cacheFolder)
      db = await connect({ schema, url: server.url, generated: await generateClient(prepared, cacheFolder) })
      const required = provider === 'mysql' ? 'MODIFY label VARCHAR(9)' : 'ALTER label SET'
      await own.script(
        `ALTER TABLE part DROP dropped, ${required} NOT NULL; INSERT INTO part (id, code, label) VALUES (1, 'a', 'x')`,
      )
    })
    afterAll(async () => {
      await Promise.all([db.close(), own.end()])
      await server.remove()
    })
    const insert = (values) => db.createMany('part', [{ id: 2, label: 'x', ...values }], [])

    test.for([
      [{ label: null }, 'notNull'],
      [{ code: 'a' }, 'unique'],
      [{ size: 0 }, 'rejected'],
      [{ parent: 9 }, 'foreignKey'],
      [{ dropped: 1 }, 'drift'],
    ])('the refusal of %j names its column', async ([values, kind], { skip }) => {
      const sample = await own.sql('SELECT * FROM absent').catch(({ message }) => message)
      skip(!sample.includes('存在しません'), 'This server has no Japanese messages.')
      const [name] = Object.keys(values)
      const error = await insert(values).catch((thrown) => thrown)
      expect(error).toMatchObject({ kind, fields: kind === 'drift' ? [] : [name] })
      if (kind === 'drift' || kind === 'notNull') expect(error.message).toContain(`"${name}"`)
    })
  })
}
