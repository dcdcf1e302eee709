import { chmodSync, copyFileSync, rmSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { cacheFolder, hasSampleData, sampleData, temporaryFolder } from '@/e2e/support/folders'
import { connect } from '@/lib/storage/database/connect'
import { introspect } from '@/lib/storage/introspect'
import { generateClient } from '@/lib/storage/prisma/generate'

test.runIf(hasSampleData)(
  "Northwind's tables and views read whole, and their values find their rows",
  async () => {
    const folder = temporaryFolder()
    const file = path.join(folder, 'northwind.sqlite')
    copyFileSync(path.join(sampleData, 'northwind/northwind.sqlite'), file)
    chmodSync(file, 0o644)
    const { prepared, schema } = await introspect('sqlite', `file:${file}`, cacheFolder)
    const db = await connect({
      schema,
      url: `file:${file}`,
      generated: await generateClient(prepared, cacheFolder),
    })
    try {
      expect(schema.tables.filter(({ view }) => view).length).toBeGreaterThan(10)
      for (const { name, columns } of schema.tables) {
        const rows = await db.findMany(name, { select: columns.map((column) => column.name) })
        expect(rows).toHaveLength(await db.count(name, {}))
        for (const { name: field } of columns) {
          const values = rows.flatMap((row) => row[field] ?? [])
          expect(await db.count(name, { [field]: { in: values } }), `${name}.${field}`).toBe(values.length)
        }
      }
    } finally {
      await db.close()
      rmSync(folder, { recursive: true })
    }
  },
)
