import { existsSync, readdirSync } from 'node:fs'
import path from 'node:path'
import type { Migration } from '@/lib/model/wire/schema-report'
import type { Inlay } from '@/lib/records/access/inlay'
import type { MigrationRecord } from '@/lib/storage/database/inspector'

function namesIn(folder: string | undefined): string[] | undefined {
  if (!folder || !existsSync(folder)) return undefined
  return readdirSync(folder).filter((name) => existsSync(path.join(folder, name, 'migration.sql')))
}

/** A migration has one record for each attempt. One that was rolled back is to be applied again. */
function judge(name: string, attempts: MigrationRecord[], inFolder: boolean | undefined): Migration[] {
  const standing = attempts.filter(({ rolledBack }) => !rolledBack)
  const failure = standing.find(({ finished }) => !finished)
  if (failure) {
    const note = `It began and did not finish. Undo what it did, run "prisma migrate resolve --rolled-back ${name}" and deploy again; or finish it by hand, and resolve it with --applied.`
    return [{ name, status: 'failed', note, log: failure.log ?? undefined }]
  }
  if (standing.length > 0) {
    return [
      {
        name,
        status: 'applied',
        note: inFolder === false ? 'It is not in the migrations folder.' : undefined,
      },
    ]
  }
  return inFolder === false
    ? []
    : [{ name, status: 'pending', note: 'Apply it with "prisma migrate deploy".' }]
}

/** The project's migrations and the database's record of them, in the order that Prisma applies them. */
export async function readMigrations({ db, migrationsFolder }: Inlay): Promise<Migration[]> {
  const records = await db.inspector.migrations()
  const written = namesIn(migrationsFolder)
  const names = new Set([...(written ?? []), ...records.map(({ name }) => name)])
  return [...names].sort().flatMap((name) =>
    judge(
      name,
      records.filter((record) => record.name === name),
      written?.includes(name),
    ),
  )
}
