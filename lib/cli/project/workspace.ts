import { existsSync } from 'node:fs'
import { homedir, tmpdir } from 'node:os'
import path from 'node:path'
import { isPackage, peekAtManifest } from './manifest'
import { foldersUpTo } from './paths'
import { prismaConfigIn } from './prisma-config'

/** The working folder's surroundings. All three are the working folder itself when it has none. */
export interface Workspace {
  here: string
  /** The monorepo's root. Schemas, a config and a store are looked for no higher. */
  root: string
  /** The same, or else the repository's root. `.env` files are looked for no higher. */
  top: string
  /** False for a folder that merely holds projects, such as the user's own. */
  isSearchable: boolean
}

const markers = ['pnpm-workspace.yaml', 'nx.json', 'lerna.json', 'rush.json']

const has = (folder: string, name: string): boolean => existsSync(path.join(folder, name))

const declaresPackages = (folder: string): boolean =>
  markers.some((name) => has(folder, name)) || !!peekAtManifest(folder).workspaces

/** A stray `package.json` or a repository of dotfiles makes no project of these. */
const isCommonGround = (folder: string): boolean =>
  [homedir(), tmpdir(), path.dirname(folder)].includes(folder)

export function findWorkspace(): Workspace {
  const here = path.resolve('.')
  const above = foldersUpTo(path.parse(here).root, here)
  const reachable = above.slice(0, above.findIndex(isCommonGround) || 1)
  const repository = reachable.find((folder) => has(folder, '.git'))
  const folders = repository ? foldersUpTo(repository, here) : reachable
  // A package may have a turbo.json of its own, so the root's is the highest.
  const root = folders.find(declaresPackages) ?? folders.findLast((folder) => has(folder, 'turbo.json'))
  return {
    here,
    root: root ?? here,
    top: root ?? repository ?? here,
    isSearchable: !!root || isPackage(here) || (repository === here && !isCommonGround(here)),
  }
}

/** The package that a schema belongs to, if that is part of the workspace. */
export function packageOf({ top }: Workspace, location: string): string | undefined {
  const folder = location.endsWith('.prisma') ? path.dirname(location) : location
  const folders = foldersUpTo(top, folder)
  // Nx's libraries have a project.json, and often no package.json.
  return folders.find((each) => prismaConfigIn(each) || isPackage(each) || has(each, 'project.json'))
}
