import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { buildModel } from '@/lib/model/inference/build'
import { readSchema } from '@/lib/model/schema/read'
import type { Schema } from '@/lib/model/schema/types'
import { withoutPasswords } from '@/lib/storage/log/scrub'
import { messageOf } from '../failure'
import { shown } from '../folders'
import { configPlace } from '../project/config-places'
import { writeDeclarations } from '../project/declarations'
import { projectOf } from '../project/find'
import { findConfig } from '../project/inlay-config'
import { locateProject, printNotes, type Layout, type ProjectOptions } from '../project/locate'
import { connectProject } from '../project/open'
import { configText } from './config-text'
import { storedHashes } from './stored-hashes'

async function fromDatabase(layout: Layout): Promise<{ schema: Schema; text: string }> {
  const { schema, db } = await connectProject(projectOf(layout), true)
  try {
    const model = buildModel(schema, {}, false)
    return { schema, text: configText(model, await storedHashes(db, model)) }
  } finally {
    await db.close()
  }
}

/** With a schema, the database is asked only how its passwords are hashed, and need not answer. */
async function draft(layout: Layout): Promise<{ schema: Schema; text: string }> {
  if (!layout.schema) return fromDatabase(layout)
  const schema = readSchema(layout.schema.prepared)
  const model = buildModel(schema, {}, false)
  const offline = { schema, text: configText(model) }
  if (!model.entities.some(({ fields }) => fields.some(({ password }) => password))) return offline
  return fromDatabase(layout).catch((error: unknown) => {
    console.log(`The stored password hashes were not looked at: ${withoutPasswords(messageOf(error))}`)
    return offline
  })
}

function left(file: string): string {
  console.log(`${shown(file)} exists already, and was left as it is.`)
  return file
}

/** Writes the project's config unless it has one, says which it did, and gives the file's path. */
export async function writeConfig(options: ProjectOptions & { mount?: string }): Promise<string> {
  const atHand = options.config ?? findConfig(['.'])
  if (atHand && existsSync(atHand)) return left(atHand)
  const layout = await locateProject(options, { command: 'inlay init' })
  const existing = configPlace(layout.configPlaces)
  if (existing) return left(existing.file)
  printNotes(layout)
  const { schema, text } = await draft(layout)
  // A host app imports the config, so it is given its own.
  const file = options.config ?? path.resolve(options.mount ? '.' : layout.folder, 'inlay.config.ts')
  mkdirSync(path.dirname(file), { recursive: true })
  writeFileSync(file, text, { flag: 'wx' })
  writeDeclarations(schema, {}, layout.home)
  const advice = /^ +\/\/ /m.test(text) ? ' The lines that are commented out need your decision.' : ''
  console.log(`Wrote ${shown(file)}.${advice}`)
  return file
}
