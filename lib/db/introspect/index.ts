import { prepareSchema, type PreparedSchema } from '@/lib/schema/prepare'
import { readSchema } from '@/lib/schema/read'
import type { Provider, Schema } from '@/lib/schema/types'
import { describeType } from '../native-types'
import { tableNamed, type CatalogueTable } from './catalogue'
import { keyJoinTables } from './join-keys'
import { mend } from './mend'
import { nameAll } from './names'
import { printSchema } from './print'
import { sampler } from './sampler'
import { readTables, runOn } from './tables'

const drivers = {
  sqlite: () => import('../sqlite/driver'),
  postgresql: () => import('../postgresql/driver'),
  mysql: () => import('../mysql/driver'),
}

async function readCatalogue(
  provider: Provider,
  url: string,
  cacheFolder: string,
): Promise<CatalogueTable[]> {
  const { openDriver } = await drivers[provider]()
  const driver = await openDriver({ url, readOnly: true })
  const run = runOn(driver.pool)
  try {
    const tables = await readTables(provider, run, {
      sample: provider === 'sqlite' ? await sampler(run, url, cacheFolder) : undefined,
      schema: provider === 'postgresql' ? new URL(url).searchParams.get('schema') : null,
    })
    await keyJoinTables(tables, run, driver.dialect)
    return tables
  } finally {
    await driver.close()
  }
}

/** A SQLite schema has no `@db.Date`, so a column of plain dates is marked after the schema is read. */
function markDates(schema: Schema, catalogue: CatalogueTable[]): void {
  for (const table of schema.tables) {
    const dates = tableNamed(catalogue, { name: table.dbName })?.columns.filter(
      ({ native }) => native === 'Date',
    )
    for (const column of table.columns.filter(({ dbName }) => dates?.some(({ name }) => name === dbName))) {
      Object.assign(column, describeType('sqlite', 'DateTime', ['Date', []]), { native: 'Date' })
    }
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
): Promise<{ prepared: PreparedSchema; schema: Schema }> {
  const tables = mend(await readCatalogue(provider, url, cacheFolder))
  const types = tables.flatMap(({ columns }) => columns.map(({ type }) => type))
  const enums = [...new Set(types.filter((type) => type !== null && typeof type !== 'string'))]
  const text = printSchema(provider, tables, enums, nameAll(tables, enums))
  const prepared = prepareSchema([{ path: '(read from the database)', text }])
  const schema = readSchema(prepared)
  if (provider === 'sqlite') markDates(schema, tables)
  return { prepared, schema }
}
