import { existsSync } from 'node:fs'
import path from 'node:path'
import type { Database } from './database'
import { firstExisting } from './paths'

const fileParameters = ['sslcert', 'sslidentity', 'sslrootcert', 'sslkey', 'ssl-ca']

/** Prisma takes a certificate's path from the schema's folder. One that the working directory lacks is tried in `folders`. */
export function locateCertificates(database: Database, folders: string[]): Database {
  if (database.provider === 'sqlite') return database
  const url = new URL(database.url)
  const { search } = url
  for (const name of fileParameters) {
    const given = url.searchParams.get(name)
    if (!given || existsSync(given) || (name === 'sslrootcert' && given === 'system')) continue
    const found = firstExisting(folders.map((folder) => path.resolve(folder, given)))
    if (found) url.searchParams.set(name, found)
  }
  return url.search === search ? database : { ...database, url: url.href }
}
