import { prepareSchema, type PreparedSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import type { Schema, Table } from '@/lib/model/schema/types'
import type { Provider } from '@/lib/model/values/column'
import { annotate, restoreTypes } from './annotate'
import { tableNamed, type CatalogueTable, type Note } from './catalogue'
import { keyJoinTables } from './join-keys'
import { mend } from './mend'
import { nameAll } from './names'
import { schemasToServe } from './postgresql-schemas'
import { printSchema } from './print'
import { sampler } from './sampler'
import { readTables, runOn } from './tables'

const drivers = {
  sqlite: () => import('@/lib/storage/sqlite/driver'),
  postgresql: () => import('@/lib/storage/postgresql/driver'),
  mysql: () => import('@/lib/storage/mysql/driver'),
}

async function readCatalogue(
  provider: Provider,
  url: string,
  cacheFolder: string,
  note: Note,
): Promise<CatalogueTable[]> {
  const { openDriver } = await drivers[provider]()
  const driver = await openDriver({ url, readOnly: true })
  const run = runOn(driver.pool)
  try {
    const tables = await readTables(provider, run, {
      sample: provider === 'sqlite' ? await sampler(run, url, cacheFolder) : undefined,
      schemas: provider === 'postgresql' ? await schemasToServe(run, url, note) : undefined,
      note,
    })
    await keyJoinTables(tables, run, driver.dialect)
    return tables
  } finally {
    await driver.close()
  }
}

/**
 * Describes a database from its own catalogue. `prisma db pull` cannot be relied on for this: its engine is a
 * separate download.
 */
export async function introspect(
  provider: Provider,
  url: string,
  cacheFolder: string,
  note: Note = console.warn,
): Promise<{ prepared: PreparedSchema; schema: Schema }> {
  const tables = mend(await readCatalogue(provider, url, cacheFolder, note), provider, note)
  const types = tables.flatMap(({ columns }) => columns.map(({ type }) => type))
  const enums = [...new Set(types.filter((type) => type !== null && typeof type !== 'string'))]
  const text = printSchema(provider, tables, enums, nameAll(tables, enums))
  const prepared = prepareSchema([{ path: '(read from the database)', text }])
  const schema = readSchema(prepared)
  const storedAs = ({ dbName, dbSchema }: Table): CatalogueTable | undefined =>
    tableNamed(tables, { name: dbName, schema: dbSchema })
  if (provider === 'sqlite')
    for (const table of schema.tables) restoreTypes(table, storedAs(table)?.columns ?? [])
  annotate(schema, storedAs)
  return { prepared, schema }
}
