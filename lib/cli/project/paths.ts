import { existsSync } from 'node:fs'

export function firstExisting(paths: string[]): string | undefined {
  return paths.find((candidate) => existsSync(candidate))
}

/** The names that a config file may have, given its path without the ending. */
export function asScript(stem: string): string[] {
  return ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((ending) => `${stem}.${ending}`)
}
