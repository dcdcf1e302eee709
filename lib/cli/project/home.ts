import { existsSync } from 'node:fs'
import path from 'node:path'
import { shown } from '../folders'
import { findConfig } from './inlay-config'
import { datasourceFiles, searchFolders } from './search'
import { packageOf, type Workspace } from './workspace'

const has = (folder: string, name: string): boolean => existsSync(path.join(folder, '.inlay', name))

export const hasStore = (folder: string): boolean => has(folder, 'store.sqlite')

/** With the store in PostgreSQL, uploads are all that shows a folder to be in use. */
const holdsData = (folder: string): boolean => hasStore(folder) || has(folder, 'files')

/** The one package whose schema has been served, for a command that chooses no schema. */
function servedPackage(workspace: Workspace): string | undefined {
  if (!workspace.isSearchable || holdsData(workspace.here)) return undefined
  const folders = searchFolders(workspace.root)
  if (!folders.some(holdsData)) return undefined
  const packages = datasourceFiles(folders).flatMap((file) => packageOf(workspace, file) ?? [])
  const [only, ...others] = [...new Set(packages)].filter(holdsData)
  return others.length === 0 ? only : undefined
}

/**
 * The folder that holds `.inlay/`. One that is in use is kept, so that runs from the root and from a package meet in
 * it, whichever came first. `fresh` is the place for a new one.
 */
export function findHome(
  workspace: Workspace,
  schemaPackage: string | undefined,
  fresh: string,
): { home: string; notes: string[] } {
  const { here, root } = workspace
  const folders = [...new Set([here, schemaPackage ?? servedPackage(workspace) ?? here, root])]
  const [inUse, other] = folders.filter(holdsData)
  const home = inUse ?? folders.find((folder) => has(folder, '')) ?? (findConfig([here]) ? here : fresh)
  const [used, unused] = [home, other].map((folder) => folder && shown(path.join(folder, '.inlay')))
  return {
    home,
    notes: unused ? [`Using the accounts and history in ${used}. Those in ${unused} are separate.`] : [],
  }
}
