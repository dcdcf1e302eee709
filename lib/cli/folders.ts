import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { z } from 'zod'
import { messageOf } from './failure'

const manifest = (): string => createRequire(import.meta.url).resolve('inlay-admin/package.json')

const readVersion = (): string =>
  z.object({ version: z.string() }).parse(JSON.parse(readFileSync(manifest(), 'utf8'))).version

// Marked pure so that they drop out of a mounted Inlay's bundle, which has no package around it.
export const version = /* @__PURE__ */ readVersion()

/** Nothing is ever written here. */
export const packageFolder = /* @__PURE__ */ path.dirname(/* @__PURE__ */ manifest())

/** `.inlay/` in the project's home, made on first use. */
export function ownFolder(home = '.'): string {
  const folder = path.resolve(home, '.inlay')
  const ignoreFile = path.join(folder, '.gitignore')
  try {
    mkdirSync(folder, { recursive: true })
    if (!existsSync(ignoreFile)) writeFileSync(ignoreFile, '*\n')
  } catch (cause) {
    throw new Error(`Inlay keeps its files in ${folder}, and cannot write there: ${messageOf(cause)}`, {
      cause,
    })
  }
  return folder
}

export function cacheFolder(home?: string): string {
  return process.env.INLAY_CACHE_DIR || path.join(ownFolder(home), 'cache')
}

/** A path as the user would write it. */
export function shown(file: string): string {
  return pathFrom('.', file)
}

/** Relative if the file lies in the folder, and otherwise absolute. */
export function pathFrom(folder: string, file: string): string {
  const relative = path.relative(folder, file)
  return relative.startsWith('..') ? path.resolve(file) : relative || '.'
}
