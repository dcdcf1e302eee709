import { existsSync, writeFileSync } from 'node:fs'
import { shown } from '../folders'
import type { ProjectOptions } from '../project/find'
import { findConfig } from '../project/inlay-config'

/** Writes the project's config unless it has one, says which it did, and gives the file's path. */
export async function writeConfig(options: ProjectOptions): Promise<string> {
  const file = options.config ?? findConfig(['.', 'prisma']) ?? 'inlay.config.ts'
  if (existsSync(file)) {
    console.log(`${shown(file)} exists already, and was left as it is.`)
    return file
  }
  const text = "import { defineConfig } from 'inlay-admin'\n\nexport default defineConfig({})\n"
  writeFileSync(file, text, { flag: 'wx' })
  console.log(`Wrote ${shown(file)}.`)
  return file
}
