import { realpathSync } from 'node:fs'
import path from 'node:path'
import { parseServerUrl } from '@/lib/storage/sql/server-url'
import { openStore } from '@/lib/storage/store/open'
import type { Store } from '@/lib/storage/store/types'
import { ownFolder, pathFrom, shown } from '../folders'
import type { Database } from './database'

/** Names a database, whichever user connects to it and wherever the project's home moves. */
function addressOf({ provider, url, label }: Database, home: string): string {
  if (provider === 'sqlite') return `file:${pathFrom(home, label).replaceAll(path.sep, '/')}`
  const { host, port, database, parameters } = parseServerUrl(url, provider === 'mysql' ? 3306 : 5432)
  const machine = (parameters.get('host') ?? host).toLowerCase().replace(/^(127\.0\.0\.1|::1)$/, 'localhost')
  const schema = parameters.get('schema') ?? 'public'
  return `${provider}://${machine}:${port}/${database ?? ''}${schema === 'public' ? '' : `?schema=${schema}`}`
}

const storeFile = (home: string): string => path.join(ownFolder(home), 'store.sqlite')

/** The open store's file, unless other folders may be using the store too. */
export function privateStoreFile(home = '.'): string | undefined {
  if (process.env.INLAY_STORE_URL) return undefined
  const file = realpathSync(storeFile(home))
  return file === path.join(realpathSync(home), path.relative(home, storeFile(home))) ? file : undefined
}

/**
 * The store in a project's home. Its accounts hold for every database that is served from there. Its scope is the
 * database's address, which `scopeFinder` narrows once the database is connected.
 */
export function openOwnStore(database?: Database, home = '.'): Promise<Store> {
  const { INLAY_STORE_URL: url, INLAY_STORE_SCOPE: named } = process.env
  const scope = named || (database && addressOf(database, home))
  if (url) return openStore({ url }, scope)
  const file = storeFile(home)
  return openStore({ file, label: shown(file) }, scope)
}
