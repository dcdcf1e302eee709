import { readFileSync, realpathSync, statSync } from 'node:fs'
import path from 'node:path'
import { parse } from 'dotenv'
import { shown } from '../folders'

export type Env = Record<string, string | undefined>

/** The environment as it would be. Each schema that is considered has its own, so that none sees another's. */
export interface Variables {
  values: Env
  /** The env files that were read, the strongest first. */
  files: string[]
}

export const isFile = (file: string): boolean => {
  try {
    return statSync(file).isFile()
  } catch {
    return false
  }
}

export const variablesIn = (file: string): Record<string, string> => parse(readFileSync(file))

export const envFilesIn = (folders: string[]): string[] => folders.map((each) => path.resolve(each, '.env'))

/** Packages often link to the root's file. */
export const withoutRepeats = (files: string[]): string[] =>
  files.filter((file, at) => files.findIndex((other) => realpathSync(other) === realpathSync(file)) === at)

/** Adds each file's variables that are not set yet. `${NAME}` is expanded, and a bare `$` is not, as in Prisma. */
export function withEnvFiles(before: Variables, files: string[]): Variables {
  const values = { ...before.values }
  const found = files.filter(isFile)
  for (const file of found) {
    const variables = variablesIn(file)
    const expand = (text: string, within: string[]): string =>
      text.replace(/(\\?)\$\{(\w+)\}/g, (whole, escaped: string, name: string) => {
        if (escaped) return whole.slice(1)
        return values[name] ?? (within.includes(name) ? '' : expand(variables[name] ?? '', [...within, name]))
      })
    for (const [name, text] of Object.entries(variables)) values[name] ??= expand(text, [name])
  }
  return { values, files: withoutRepeats([...before.files, ...found]) }
}

/** The environment and the files of `--env-file`, of which the last wins, as in Node. */
export function givenVariables(envFiles: string[] = []): Variables {
  for (const file of envFiles) {
    if (!isFile(file)) throw new Error(`The env file ${shown(file)} does not exist.`)
  }
  const files = envFiles.map((file) => path.resolve(file)).reverse()
  return withEnvFiles({ values: { ...process.env }, files: [] }, files)
}

export function applyVariables({ values }: Variables): void {
  for (const [name, value] of Object.entries(values)) {
    if (value !== undefined && process.env[name] !== value) process.env[name] = value
  }
}
