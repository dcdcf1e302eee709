import { existsSync } from 'node:fs'
import path from 'node:path'

export function firstExisting(paths: string[]): string | undefined {
  return paths.find((candidate) => existsSync(candidate))
}

/** The names that a config file may have, given its path without the ending. */
export function asScript(stem: string): string[] {
  return ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((ending) => `${stem}.${ending}`)
}

/** A folder is within itself. */
export function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file)
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative)
}

/** A folder and those above it, nearest first, as far as `top`. None if it does not lie in `top`. */
export function foldersUpTo(top: string, folder: string): string[] {
  if (!isWithin(top, folder)) return []
  return path.relative(top, folder) ? [folder, ...foldersUpTo(top, path.dirname(folder))] : [folder]
}
