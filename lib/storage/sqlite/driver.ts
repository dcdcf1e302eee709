import { existsSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { unescape } from 'node:querystring'
import { pathToFileURL } from 'node:url'
import type { SqlQuery } from '@prisma/driver-adapter-utils'
import { maxParameters } from '@/lib/storage/sql/batches'
import type { Driver, DriverOptions, Queryable } from '@/lib/storage/sql/driver'
import { failureOf } from '@/lib/storage/sql/failure'
import { cannotConnect } from '@/lib/storage/sql/server-url'
import { plainQuery } from '@/lib/storage/sql/sql'
import { SqliteDates } from './dates'
import { sqliteDialect } from './dialect'
import { explain } from './errors'
import { isBusy, SqliteFile } from './file'

/** libsql would create a file that is missing. */
function existingPath(url: string): string {
  const written = url.replace(/^file:(\/\/(?=\/))?/, '')
  const bare = written.replace(/\?.*/, '')
  const path = [written, bare, unescape(bare)].find((candidate) => existsSync(candidate))
  if (path === undefined) throw cannotConnect(`There is no database file at ${resolve(bare)}.`)
  if (!statSync(path).isFile()) throw cannotConnect(`${resolve(path)} is not a SQLite database file.`)
  return resolve(path)
}

async function readEncoding(file: SqliteFile, path: string): Promise<unknown> {
  const query = plainQuery('SELECT encoding, (SELECT COUNT(*) FROM sqlite_master) FROM pragma_encoding')
  try {
    return (await file.read((reader) => reader.queryRaw(query))).rows[0]?.[0]
  } catch (error) {
    await file.close()
    const { message } = failureOf(error)
    if (isBusy(error)) throw cannotConnect(`${path} is locked by another program.`)
    if (message.includes('NOTADB')) throw cannotConnect(`${path} is not a SQLite database file.`)
    if (message.includes('CORRUPT')) throw cannotConnect(`${path} is damaged, and SQLite cannot read it.`)
    throw cannotConnect(`Cannot open ${path}. Check its permissions, and those of its folder.`)
  }
}

export async function openDriver({ url, readOnly }: DriverOptions): Promise<Driver> {
  const path = existingPath(url)
  const file = new SqliteFile(pathToFileURL(path).href, readOnly)
  const encoding = await readEncoding(file, path)

  async function alone<T>(query: SqlQuery, work: (connection: Queryable) => Promise<T>): Promise<T> {
    if (/^\s*SELECT\b/i.test(query.sql)) return file.read(work)
    if (/^\s*EXPLAIN\b/i.test(query.sql)) return file.readAndReplace(work)
    const lease = await file.begin()
    const result = await work(lease).catch(async (error: unknown) => {
      await lease.rollback()
      throw error
    })
    await lease.commit()
    return result
  }

  const dataVersion = (): Promise<string> =>
    file.read(
      async (reader) =>
        `${file.readerCount}:${(await reader.queryRaw(plainQuery('PRAGMA data_version'))).rows.join()}`,
    )

  return {
    dialect: { ...sqliteDialect(encoding === 'UTF-8'), dates: new SqliteDates(dataVersion) },
    info: { supportsRelationJoins: false, maxBindValues: maxParameters },
    identity: { provider: 'sqlite', adapterName: '@prisma/adapter-libsql' },
    pool: {
      queryRaw: (query) => alone(query, (connection) => connection.queryRaw(query)),
      executeRaw: (query) => alone(query, (connection) => connection.executeRaw(query)),
    },
    begin: () => file.begin(),
    explain,
    close: () => file.close(),
  }
}
