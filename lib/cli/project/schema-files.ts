import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { z } from 'zod'
import type { SchemaFile } from '@/lib/model/schema/prepare'
import { messageOf } from '../failure'
import { shown } from '../folders'
import { firstExisting } from './paths'

const manifest = z.object({ prisma: z.object({ schema: z.string() }) })

function namedInManifest(): string | undefined {
  if (!existsSync('package.json')) return undefined
  try {
    return manifest.safeParse(JSON.parse(readFileSync('package.json', 'utf8').trim())).data?.prisma.schema
  } catch (cause) {
    throw new Error(`package.json could not be read: ${messageOf(cause)}`, { cause })
  }
}

/** Where Prisma would look for the schema when its config names none. */
export function usualSchemaPath(): string | undefined {
  return namedInManifest() ?? firstExisting(['schema.prisma', 'prisma/schema.prisma', 'prisma/schema'])
}

/** Generated clients hold a copy of the schema, which is no part of it. */
function isGenerated(folder: string): boolean {
  return (
    ['node_modules', '.inlay'].includes(path.basename(folder)) ||
    ['schema.prisma', 'index-browser.js'].every((name) => existsSync(path.join(folder, name)))
  )
}

function prismaFilesIn(folder: string): string[] {
  return readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const entry = path.join(folder, name)
      if (!statSync(entry, { throwIfNoEntry: false })?.isDirectory())
        return name.endsWith('.prisma') ? [entry] : []
      return isGenerated(entry) ? [] : prismaFilesIn(entry)
    })
}

export function readSchemaFiles(location: string): SchemaFile[] {
  if (!existsSync(location)) throw new Error(`The schema ${shown(location)} does not exist.`)
  const files = statSync(location).isDirectory() ? prismaFilesIn(location) : [location]
  if (files.length === 0) throw new Error(`The folder ${shown(location)} has no .prisma files.`)
  return files.map((file) => ({ path: shown(file), text: readFileSync(file, 'utf8') }))
}
