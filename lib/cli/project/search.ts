import { readdirSync, readFileSync, type Dirent } from 'node:fs'
import path from 'node:path'
import { blocksOf } from '@/lib/model/schema/blocks'
import { isFile } from './env-files'
import { isPackage } from './manifest'
import { isGenerated } from './schema-files'

const deepest = 7

/** Build output and specimens, unless the name is merely a package's: `packages/build`. */
const aside =
  /^(dist|build|out|output|target|coverage|vendor|tmp|temp|_*generated_*|_*(fixture|example|template|test|mock)s?_*|e2e|backups?|migrations)$/

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))
  } catch {
    // Such as a database's volume that belongs to another user.
    return []
  }
}

function isSkipped(folder: string): boolean {
  const name = path.basename(folder)
  if (name.startsWith('.') || isGenerated(folder)) return true
  return aside.test(name) && (!isPackage(folder) || isPackage(path.dirname(folder)))
}

/** A folder and those under it that may hold a project's own files. Links are not followed. */
export function searchFolders(folder: string, depth = deepest): string[] {
  const inner = entriesOf(folder)
    .filter((entry) => depth > 0 && entry.isDirectory())
    .map(({ name }) => path.join(folder, name))
  return [folder, ...inner.flatMap((each) => (isSkipped(each) ? [] : searchFolders(each, depth - 1)))]
}

/** Each schema has one file with a datasource, however many others it has. */
export function datasourceFiles(folders: string[]): string[] {
  return folders
    .flatMap((folder) => entriesOf(folder).map(({ name }) => path.join(folder, name)))
    .filter((file) => file.endsWith('.prisma') && isFile(file))
    .filter((file) => blocksOf(readFileSync(file, 'utf8')).some(({ keyword }) => keyword === 'datasource'))
}
