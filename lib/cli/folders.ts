import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { z } from 'zod'
import { messageOf } from './failure'

const manifest = createRequire(import.meta.url).resolve('inlay-admin/package.json')

/** Nothing is ever written here. */
export const packageFolder = path.dirname(manifest)

export const { version } = z.object({ version: z.string() }).parse(JSON.parse(readFileSync(manifest, 'utf8')))

/** `.inlay/` under the working directory, made on first use. */
export function ownFolder(): string {
  const folder = path.resolve('.inlay')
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

export function cacheFolder(): string {
  return process.env.INLAY_CACHE_DIR || path.join(ownFolder(), 'cache')
}

/** A path as the user would write it. */
export function shown(file: string): string {
  const relative = path.relative('.', file)
  return relative.startsWith('..') ? path.resolve(file) : relative || '.'
}
