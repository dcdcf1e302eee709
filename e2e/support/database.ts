import { randomBytes } from 'node:crypto'
import { rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { prepareSchema } from '@/lib/model/schema/prepare'
import type { Provider } from '@/lib/model/values/column'
import { ddlFor } from './ddl'
import { openDriver, type Driver } from './drivers'
import { temporaryFolder } from './folders'
import { checkSessions, throughPooler } from './pooler'
import { portSchema } from './port-schema'
import { poolerPort, serverUrls } from './providers'

const otherSessions = `SELECT 1 FROM pg_stat_activity
  WHERE datname = current_database() AND usename = session_user AND pid <> pg_backend_pid()`

export interface EmptyDatabase extends Pick<Driver, 'sql' | 'script'> {
  provider: Provider
  url: string
  /** A folder of the test's own, removed with the database. */
  folder: string
  drop(): Promise<void>
}

export interface TestDatabase extends EmptyDatabase {
  schemaPath: string
}

async function createOnServer(provider: 'postgresql' | 'mysql') {
  const server = serverUrls[provider]
  if (!server) throw new Error(`No ${provider} server is named: see docs/contributing.md.`)
  const run = async (statement: string) => {
    const admin = await openDriver(provider, server)
    await admin.script(statement).finally(admin.end)
  }
  const name = `inlay_test_${randomBytes(6).toString('hex')}`
  await run(`CREATE DATABASE ${name}${provider === 'mysql' ? ' CHARACTER SET utf8mb4' : ''}`)
  const url = new URL(server)
  url.pathname = name
  return {
    url: url.href,
    remove: () => run(`DROP DATABASE ${name}${provider === 'mysql' ? '' : ' (FORCE)'}`),
  }
}

export async function createEmptyDatabase(provider: Provider): Promise<EmptyDatabase> {
  const folder = temporaryFolder()
  const created = provider === 'sqlite' ? undefined : await createOnServer(provider)
  const url = created?.url ?? `file:${path.join(folder, 'test.sqlite')}`
  const { sql, script, end } = await openDriver(provider, url)
  const pooled = provider === 'postgresql' && poolerPort ? throughPooler(url, poolerPort) : undefined
  const drop = async () => {
    try {
      if (pooled) await checkSessions(url, pooled, (await sql(otherSessions)).length)
    } finally {
      await end()
      await created?.remove()
      rmSync(folder, { recursive: true, force: true })
    }
  }
  return { provider, url: pooled ?? url, folder, sql, script, drop }
}

/** A new database with the schema's tables, or with those of `ddl` where that is given. */
export async function createDatabase(
  provider: Provider,
  schemaText: string,
  ddl?: string,
): Promise<TestDatabase> {
  const text = portSchema(schemaText, provider)
  const statements = ddl ?? ddlFor(prepareSchema([{ path: 'schema.prisma', text }]))
  const database = await createEmptyDatabase(provider)
  const schemaPath = path.join(database.folder, 'schema.prisma')
  writeFileSync(schemaPath, text)
  await database.script(statements).catch(async (error) => {
    await database.drop()
    throw error
  })
  return { ...database, schemaPath }
}
