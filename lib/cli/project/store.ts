import path from 'node:path'
import { parseServerUrl } from '@/lib/db/server-url'
import { openStore } from '@/lib/store/open'
import type { Store } from '@/lib/store/types'
import { ownFolder, shown } from '../folders'
import type { Database } from './database'
import { loadEnvFiles } from './env-files'

/** Tells one database from another, whichever user connects to it and wherever the working folder moves. */
function scopeOf({ provider, url, label }: Database): string {
  if (provider === 'sqlite') return `file:${label.replaceAll(path.sep, '/')}`
  const { host, port, database, parameters } = parseServerUrl(url, provider === 'mysql' ? 3306 : 5432)
  const machine = (parameters.get('host') ?? host).toLowerCase().replace(/^(127\.0\.0\.1|::1)$/, 'localhost')
  const schema = parameters.get('schema') ?? 'public'
  return `${provider}://${machine}:${port}/${database ?? ''}${schema === 'public' ? '' : `?schema=${schema}`}`
}

/** The working folder's store. Its accounts hold for every database that is served from there. */
export function openOwnStore(database?: Database): Promise<Store> {
  // Every command must find the same store, the demo and those that look for no project too.
  loadEnvFiles(['.', 'prisma'])
  const { INLAY_STORE_URL: url, INLAY_STORE_SCOPE: named } = process.env
  const scope = named || (database && scopeOf(database))
  if (url) return openStore({ url }, scope)
  const file = path.join(ownFolder(), 'store.sqlite')
  return openStore({ file, label: shown(file) }, scope)
}
