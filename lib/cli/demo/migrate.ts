import { createHash, randomUUID } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { createClient } from '@libsql/client'
import { messageOf } from '../failure'

const historyTable = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" TEXT PRIMARY KEY NOT NULL,
  "checksum" TEXT NOT NULL,
  "finished_at" DATETIME,
  "migration_name" TEXT NOT NULL,
  "logs" TEXT,
  "rolled_back_at" DATETIME,
  "started_at" DATETIME NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER UNSIGNED NOT NULL DEFAULT 0
)`

const historyRow = `INSERT INTO "_prisma_migrations"
  (id, checksum, migration_name, started_at, finished_at, applied_steps_count) VALUES (?, ?, ?, ?, ?, 1)`

/** Applies the migrations that a SQLite database lacks, all or none, and records them as Prisma Migrate does. */
export async function migrate(url: string, folder: string): Promise<void> {
  const client = createClient({ url })
  // Prisma changes a table by dropping it, which must not cascade. Inside a transaction this pragma is ignored.
  await client.executeMultiple('PRAGMA foreign_keys = OFF; PRAGMA busy_timeout = 5000')
  const transaction = await client.transaction('write')
  try {
    await transaction.execute(historyTable)
    const { rows } = await transaction.execute('SELECT migration_name FROM "_prisma_migrations"')
    const pending = readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isDirectory() && !rows.some((row) => row.migration_name === entry.name))
      .map((entry) => entry.name)
    for (const name of pending.sort()) {
      const script = readFileSync(path.join(folder, name, 'migration.sql'), 'utf8')
      const checksum = createHash('sha256').update(script).digest('hex')
      const started = BigInt(Date.now())
      await transaction.executeMultiple(script).catch((cause: unknown) => {
        const advice = 'Delete .inlay/demo.sqlite to begin afresh.'
        throw new Error(`The demo's migration ${name} failed: ${messageOf(cause)}. ${advice}`, { cause })
      })
      await transaction.execute({
        sql: historyRow,
        args: [randomUUID(), checksum, name, started, BigInt(Date.now())],
      })
    }
    await transaction.commit()
  } finally {
    transaction.close()
    client.close()
  }
}
