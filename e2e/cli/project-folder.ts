import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { onTestFinished } from 'vitest'
import { serve, temporaryFolder } from '@/e2e/support'
import type { CommandOptions } from '@/e2e/support/command'
import { openDriver } from '@/e2e/support/drivers'

export const noteModel = 'model Note {\n  id Int @id\n  title String\n}\n'

export const sqliteSchema = (settings = '') =>
  `datasource db {\n  provider = "sqlite"\n  ${settings}\n}\n${noteModel}`

/** A user's folder for one test. Each file that ends in `.db` is a database with one note, titled with its text. */
export async function projectFolder(files: Record<string, string> = {}) {
  const folder = temporaryFolder()
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  for (const [name, text] of Object.entries(files)) {
    const file = path.join(folder, name)
    mkdirSync(path.dirname(file), { recursive: true })
    if (!name.endsWith('.db')) {
      writeFileSync(file, text)
      continue
    }
    const { sql, end } = await openDriver('sqlite', `file:${encodeURI(file).replaceAll('#', '%23')}`)
    await sql('CREATE TABLE Note (id INTEGER PRIMARY KEY, title TEXT NOT NULL)')
    await sql('INSERT INTO Note VALUES (1, ?)', [text])
    await end()
  }
  return folder
}

/** Serves until the test ends. */
export async function serveInTest(args: string[], options?: CommandOptions) {
  const app = await serve(args, options)
  onTestFinished(async () => void (await app.close()))
  return app
}

/** A hash of each file under a folder, apart from Inlay's own. */
export function fingerprint(folder: string) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.parentPath.includes('.inlay'))
    .map((entry) => path.join(entry.parentPath, entry.name))
  return Object.fromEntries(
    files.map((file) => [file, createHash('sha1').update(readFileSync(file)).digest('hex')]),
  )
}
