import { chmodSync, copyFileSync, readFileSync, rmSync } from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import {
  createEmptyDatabase,
  hasSampleData,
  providers,
  sampleData,
  serve,
  temporaryFolder,
  type Server,
} from '@/e2e/support'
import { openDriver, type Driver } from '@/e2e/support/drivers'
import type { Model } from '@/lib/model/entities/types'
import type { Provider } from '@/lib/model/values/column'
import type { Row } from '@/lib/model/wire/rows'

interface Sample extends Pick<Driver, 'sql'> {
  url: string
  drop(): Promise<void>
}

async function load(name: string, provider: Provider): Promise<Sample> {
  if (provider !== 'sqlite') {
    const database = await createEmptyDatabase(provider)
    const script = readFileSync(path.join(sampleData, name, `${provider}.sql`), 'utf8')
    await database.script(script.replace(/^(DROP DATABASE|CREATE DATABASE|USE|\\c) .*/gm, ''))
    return database
  }
  const folder = temporaryFolder()
  const file = path.join(folder, `${name}.sqlite`)
  copyFileSync(path.join(sampleData, name, `${name}.sqlite`), file)
  chmodSync(file, 0o644)
  const { sql, end } = await openDriver('sqlite', `file:${file}`)
  return { url: file, sql, drop: () => end().then(() => rmSync(folder, { recursive: true })) }
}

const catalogue = {
  sqlite: "SELECT name, type FROM sqlite_master WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*'",
  postgresql: "SELECT table_name AS name FROM information_schema.tables WHERE table_schema = 'public'",
  mysql: 'SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE()',
}

const samples = [
  ...providers.map((provider) => ({ name: 'chinook', provider, count: 11 })),
  { name: 'northwind', provider: 'sqlite' as const, count: 13 + 17 },
]

describe.skipIf(!hasSampleData).each(samples)(
  '$name on $provider, given only a URL',
  ({ name, provider, count }) => {
    let database: Sample
    let app: Server
    let tables: { table: string; entity: string; view: boolean }[]

    beforeAll(async () => {
      database = await load(name, provider)
      tables = (await database.sql(catalogue[provider])).map((row) => ({
        table: String(row.name),
        entity: String(row.name).replaceAll(' ', '_'),
        view: row.type === 'view',
      }))
      app = await serve([database.url])
    })
    afterAll(async () => {
      await app?.close()
      await database?.drop()
    })

    test('lists every table and view, with all its rows', async () => {
      const model: Model = (await app.api('GET', '/api/model')).body
      expect(model.entities.map((entity) => entity.name).sort()).toEqual(
        tables.map(({ entity }) => entity).sort(),
      )
      expect(tables).toHaveLength(count)
      for (const { table, entity } of tables) {
        const [stored] = await database.sql(`SELECT COUNT(*) AS total FROM "${table}"`)
        const { body } = await app.api('GET', `/api/data/${entity}?count=exact&limit=20`)
        expect(body, table).toMatchObject({ total: { count: stored?.total, exact: true } })
        expect(body.rows, table).toHaveLength(Math.min(20, Number(stored?.total)))
        expect((await app.api('GET', `/${entity}?limit=5`)).status, table).toBe(200)
      }
    })

    test('alters no byte when records are saved unchanged', async () => {
      const contents = async () => {
        if (provider === 'sqlite') return readFileSync(database.url).toString('base64')
        const dumps = []
        for (const { table } of tables)
          dumps.push(await database.sql(`SELECT * FROM "${table}" ORDER BY 1, 2`))
        return JSON.stringify(dumps)
      }
      const before = await contents()
      let saved = 0
      for (const { entity } of tables.filter(({ view }) => !view)) {
        const route = `/api/data/${entity}`
        const pages = [
          await app.api('GET', `${route}?limit=4`),
          await app.api('GET', `${route}?limit=4&last=1`),
        ]
        for (const { key } of pages.flatMap((page): Row[] => page.body.rows)) {
          const { values } = (await app.api('GET', `${route}/${key}`)).body
          for (const change of [{ values, base: values }, { values }]) {
            const reply = await app.api('PATCH', `${route}/${key}`, change)
            expect(reply.body, `${entity} ${key}`).toMatchObject({ key, values })
            saved++
          }
        }
      }
      expect(saved).toBeGreaterThan(100)
      expect((await contents()) === before).toBe(true)
    })
  },
)
