import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openFixture, providers, type OpenFixture } from '@/e2e/support'
import { createDb } from '@/lib/storage/database/connect'
import type { Db } from '@/lib/storage/database/types'
import { mysqlDialect } from '@/lib/storage/mysql/dialect'
import { openDriver } from '@/lib/storage/mysql/driver'

const schemaText = `
model Report {
  id    Int    @id
  title String
  data  Json
}
model Page {
  book   String
  number Int
  title  String
  data   Json
  @@id([book, number])
}`

const setup = `
INSERT INTO Report VALUES (1, 'c', '[1]'), (2, 'a', '[2]'), (3, 'd', '[3]'), (4, 'b', '[4]');
INSERT INTO Page VALUES ('x', 1, 'c', '[1]'), ('x', 2, 'a', '[2]'), ('y', 1, 'd', '[3]'), ('y', 2, 'b', '[4]')`

describe.runIf(providers.includes('mysql'))("MySQL 8's statements, run on the tests' server", () => {
  let app: OpenFixture
  let db: Db
  beforeAll(async () => {
    app = await openFixture({ provider: 'mysql', schemaText, setup })
    const driver = await openDriver({ url: app.url, readOnly: true })
    db = createDb(app.schema, app.generated, { ...driver, dialect: mysqlDialect('8.0.36') })
  })
  afterAll(() => db.close().finally(app.close))

  test.each(['Report', 'Page'])(
    'no sort of %s selects its Json, and the rows come in order',
    async (name) => {
      const statements: string[] = []
      const stop = db.onStatement((text) => statements.push(text))
      const orderBy = [{ path: ['title'], descending: true }]
      const rows = await db.findMany(name, {
        select: ['title', 'data'],
        where: { title: { not: 'b' } },
        orderBy,
        skip: 1,
        take: 2,
      })
      stop()
      expect(rows).toEqual([
        { title: 'c', data: '[1]' },
        { title: 'a', data: '[2]' },
      ])
      expect(statements.map((text) => [text.includes('ORDER BY'), text.includes('`data`')])).toEqual([
        [true, false],
        [false, true],
      ])
    },
  )
})
