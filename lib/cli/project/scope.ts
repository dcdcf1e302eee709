import { existsSync } from 'node:fs'
import path from 'node:path'
import {
  claimScope,
  isSame,
  noteIdentity,
  scopeSetAside,
  type Sighting,
} from '@/lib/features/history/scope/claim'
import { contextOf } from '@/lib/records/access/context'
import type { Inlay } from '@/lib/records/access/inlay'
import type { DatabaseIdentity } from '@/lib/storage/introspect/identity'
import { fileIdentity, fileMarks } from '@/lib/storage/introspect/sqlite-identity'
import { logged } from '@/lib/storage/log'
import { parseServerUrl } from '@/lib/storage/sql/server-url'
import type { Store } from '@/lib/storage/store/types'
import type { Database } from './database'
import { privateStoreFile } from './store'

/** A loopback or private address, a socket, or a name with no domain, as containers have. */
const localName = /^([^.]*|\/.*|(127|10|192\.168|172\.(1[6-9]|2\d|3[01]))(\.\d+)+|host\.docker\.internal)$/i

async function serverSighting(
  { db }: Inlay,
  { url }: Database,
): Promise<Omit<Sighting, 'address' | 'isStoreShared'>> {
  const { host, parameters } = parseServerUrl(url, 0)
  return {
    identity: await db.inspector.identity(parameters.get('schema')),
    isAmbiguous: localName.test(parameters.get('host') ?? parameters.get('socket') ?? host),
  }
}

/** The more of a file's commits are on record, the surer it is noticed if another file is copied over it. */
function countingCommits(store: Store, opened: DatabaseIdentity): Store {
  const note = async (): Promise<void> => {
    const now = existsSync(opened.place) ? fileIdentity(opened.place) : undefined
    if (now && isSame(opened, now)) await noteIdentity(store.db, store.scope, { ...opened, ...now })
  }
  return { ...store, close: () => note().catch(logged('The store failed')).then(store.close) }
}

/**
 * Gives a function that moves an Inlay from the scope that its database's address names to that database's own.
 * Call this before connecting, and close the store after the database.
 */
export function scopeFinder(database: Database, home?: string): (inlay: Inlay) => Promise<Inlay> {
  const file = database.provider === 'sqlite' ? fileIdentity(path.resolve(database.label)) : undefined
  return async (inlay) => {
    if (process.env.INLAY_STORE_SCOPE) return inlay
    const address = inlay.store.scope
    const storeFile = privateStoreFile(home)
    const found = file
      ? {
          identity: { ...file, storeMarks: storeFile ? fileMarks(storeFile) : undefined },
          isAmbiguous: !storeFile,
        }
      : await serverSighting(inlay, database)
    const scope = await claimScope(contextOf(inlay), { ...found, address, isStoreShared: !storeFile })
    const store = { ...inlay.store, scope }
    const other = await scopeSetAside(store, address)
    if (other)
      console.warn(
        `The store has history for another database that was also ${database.label}, so this one starts its own. If they are one and the same, set INLAY_STORE_SCOPE="${other}".`,
      )
    return {
      ...inlay,
      store: file ? countingCommits(store, found.identity) : store,
      files: inlay.files.inScope(scope),
    }
  }
}
