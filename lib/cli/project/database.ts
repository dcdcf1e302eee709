import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Provider } from '@/lib/model/values/column'
import { shown } from '../folders'
import { firstExisting } from './paths'

export interface Database {
  provider: Provider
  url: string
  /** Says which database this is, with no password. */
  label: string
}

const servers: Record<string, Provider> = {
  postgresql: 'postgresql',
  postgres: 'postgresql',
  mysql: 'mysql',
  mariadb: 'mysql',
}

/** Prisma Accelerate's URLs lead to a proxy that speaks HTTP. */
export const isProxyUrl = (url: string): boolean => /^prisma(\+postgres)?:/.test(url)

function isSqliteFile(file: string): boolean {
  if (!statSync(file).isFile()) return false
  const header = Buffer.alloc(16)
  const handle = openSync(file, 'r')
  const length = readSync(handle, header)
  closeSync(handle)
  return length === 0 || header.toString('latin1') === 'SQLite format 3\0'
}

export function sqliteDatabase(file: string): Database {
  if (!existsSync(file)) throw new Error(`The database file ${shown(file)} does not exist.`)
  if (!isSqliteFile(file)) throw new Error(`${shown(file)} is not a SQLite database.`)
  const escaped = path.resolve(file).replace(/[%?#]/g, encodeURIComponent)
  return { provider: 'sqlite', url: `file:${escaped}`, label: shown(file) }
}

function serverDatabase(provider: Provider, url: string): Database {
  // The drivers allow `user@/name?host=/socket`, which a URL does not.
  const complete = url.replace(/@\/(?!.*@)/, '@localhost/')
  const parsed = URL.parse(complete)
  if (
    !parsed ||
    `${parsed.pathname}${parsed.hash}`.includes('@') ||
    (!parsed.pathname && parsed.search.includes('@'))
  ) {
    throw new Error(
      'The database URL is not valid. In a password, write characters such as # / ? and @ percent-encoded (# is %23).',
    )
  }
  if (provider === 'mysql' && parsed.pathname.length < 2) {
    throw new Error('The database URL names no database. Add its name, as in mysql://user@host/name.')
  }
  return { provider, url: complete, label: `${parsed.protocol}//${parsed.host}${parsed.pathname}` }
}

/** Whoever connects, and with whichever options. */
export function isSameDatabase(one?: Database, other?: Database): boolean {
  const schemaOf = ({ url }: Database): string => URL.parse(url)?.searchParams.get('schema') ?? 'public'
  const placeOf = ({ label }: Database): string => label.replace(/^[a-z]+:\/\//, '')
  return !!one && !!other && placeOf(one) === placeOf(other) && schemaOf(one) === schemaOf(other)
}

/** Takes a URL or a file's path. A relative path is tried from each of `folders` in turn. */
export function locateDatabase(given: string, folders: string[]): Database {
  const scheme = /^([a-z][\w+:]+):\/\//i.exec(given)?.[1]?.toLowerCase() ?? 'file'
  const provider = servers[scheme]
  if (provider) return serverDatabase(provider, given)
  if (scheme !== 'file') {
    const hint = isProxyUrl(given) ? " Give the database's direct URL." : ''
    throw new Error(
      `${scheme}: URLs are not supported. Inlay works with PostgreSQL, MySQL and SQLite.${hint}`,
    )
  }
  const file = given.startsWith('file:///') ? fileURLToPath(given) : given.replace(/^file:([^?]*).*/, '$1')
  const candidates = folders.map((folder) => path.resolve(folder, file))
  return sqliteDatabase(firstExisting(candidates) ?? candidates[0] ?? file)
}
