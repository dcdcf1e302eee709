import { formatVersion, steps } from './format'
import type { Backend, Step, StoreDb } from './types'

/** Null for a store that is yet to be made. */
async function pendingSteps(backend: Backend, db: StoreDb): Promise<Step[] | null> {
  const tables = await backend.tableNames(db)
  if (tables.length === 0) return null
  if (!tables.includes('inlay_migration')) {
    throw new Error(
      `The store ${backend.label} holds tables that are not Inlay's, such as "${tables[0]}". Give the store a place of its own.`,
    )
  }
  const applied = await db.selectFrom('inlay_migration').selectAll().execute()
  const format = Math.max(...applied.map((step) => step.format))
  if (format > formatVersion) {
    throw new Error(
      `The store ${backend.label} has format ${format}, from a newer Inlay. This one reads up to format ${formatVersion}: upgrade it, or restore a backup of the store.`,
    )
  }
  return steps.filter(({ name }) => !applied.some((step) => step.name === name))
}

/** Brings a store up to date in one transaction. One that is up to date already is only read. */
export async function migrate(backend: Backend): Promise<void> {
  if ((await pendingSteps(backend, backend.db))?.length === 0) return
  await backend.db.transaction().execute(async (db) => {
    await backend.beginMigration(db)
    // Another server may have done the work while this one waited.
    const pending = await pendingSteps(backend, db)
    if (!pending) {
      await db.schema
        .createTable('inlay_migration')
        .addColumn('name', 'text', (column) => column.primaryKey().notNull())
        .addColumn('format', 'integer', (column) => column.notNull())
        .execute()
    }
    for (const step of (pending ?? steps).toSorted((a, b) => a.format - b.format)) {
      await step.apply(db)
      await db.insertInto('inlay_migration').values({ name: step.name, format: step.format }).execute()
    }
  })
}
