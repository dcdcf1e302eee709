import path from 'node:path'
import { shown } from '../folders'
import { configNamesIn, findConfig } from './inlay-config'
import { firstExisting } from './paths'
import type { ProjectSchema } from './schema-files'
import { datasourceFiles, searchFolders } from './search'
import { shellWord } from './shell-word'
import type { Workspace } from './workspace'

/** A file that the config may be, and the folder at which a relative `files.folder` in it starts. */
export interface ConfigPlace {
  file: string
  base: string
}

export const placesIn = (base: string, folders: string[]): ConfigPlace[] =>
  configNamesIn(folders).map((file) => ({ file, base }))

export function configPlace(places: ConfigPlace[]): ConfigPlace | undefined {
  const file = firstExisting(places.map((place) => place.file))
  return places.find((place) => place.file === file)
}

/** Where a project's config may be, in order. `owner` is the schema's package, if that is in the workspace. */
export function configPlaces(
  { here, root }: Workspace,
  schema: ProjectSchema | undefined,
  owner: string | undefined,
  wasSearched: boolean,
): { places: ConfigPlace[]; notes: string[] } {
  const beside = schema ? [path.dirname(schema.prepared.datasource.path)] : []
  const inPackage = owner ? placesIn(owner, [owner, ...beside, path.join(owner, 'prisma')]) : []
  const places = [...placesIn(here, wasSearched ? [here] : [here, ...beside, 'prisma']), ...inPackage]
  if (!schema || root === here || configPlace(places)) return { places, notes: [] }
  const atRoot = findConfig([root])
  // With several schemas, nothing says which of them the root's config is for.
  if (atRoot && root !== owner && datasourceFiles(searchFolders(root)).length > 1) {
    const note = `${shown(atRoot)} is not used, since it may be for another of the workspace's schemas. To use it: --config ${shellWord(shown(atRoot))}`
    return { places, notes: [note] }
  }
  return { places: [...places, ...placesIn(root, [root])], notes: [] }
}
