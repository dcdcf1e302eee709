import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { prepareSchema, type PreparedSchema, type SchemaFile } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import { shown } from '../folders'
import { readManifest } from './manifest'
import { firstExisting } from './paths'

export interface ProjectSchema {
  label: string
  prepared: PreparedSchema
  /** Its file or folder, if it is the user's. */
  location?: string
}

/** Where Prisma would look for a package's schema. `prefersFolder` is for one whose config cannot say. */
export function usualSchemaPath(folder = '.', prefersFolder = false): string | undefined {
  const named = readManifest(folder).prisma?.schema
  if (named) return path.resolve(folder, named)
  const usual = ['schema.prisma', 'prisma/schema.prisma', 'prisma/schema']
  const found = firstExisting(usual.map((name) => path.resolve(folder, name)))
  // The rest of a package is no part of a schema at its top.
  return found && path.relative(folder, path.dirname(found)) ? withSiblings(found, prefersFolder) : found
}

function isWhole(location: string): boolean {
  try {
    return readSchema(prepareSchema(readSchemaFiles(location))).tables.length > 0
  } catch {
    return false
  }
}

/** The folder of a file that nothing names, if the file is no schema without the others there. */
export function withSiblings(location: string, prefersFolder = false): string {
  const folder = path.dirname(location)
  if (!location.endsWith('.prisma') || prismaFilesIn(folder, 2).length < 2) return location
  return (prefersFolder || !isWhole(location)) && isWhole(folder) ? folder : location
}

/** Generated clients hold a copy of the schema, which is no part of it. */
export function isGenerated(folder: string): boolean {
  const has = (name: string): boolean => existsSync(path.join(folder, name))
  return (
    ['node_modules', '.inlay'].includes(path.basename(folder)) ||
    (has('schema.prisma') && (has('index-browser.js') || (has('index.js') && has('runtime'))))
  )
}

export function prismaFilesIn(folder: string, depth = Infinity): string[] {
  return readdirSync(folder)
    .sort()
    .flatMap((name) => {
      const entry = path.join(folder, name)
      if (!statSync(entry, { throwIfNoEntry: false })?.isDirectory())
        return name.endsWith('.prisma') ? [entry] : []
      return depth === 0 || isGenerated(entry) ? [] : prismaFilesIn(entry, depth - 1)
    })
}

export function readSchemaFiles(location: string): SchemaFile[] {
  if (!existsSync(location)) throw new Error(`The schema ${shown(location)} does not exist.`)
  const files = statSync(location).isDirectory() ? prismaFilesIn(location) : [location]
  if (files.length === 0) throw new Error(`The folder ${shown(location)} has no .prisma files.`)
  return files.map((file) => ({ path: shown(file), text: readFileSync(file, 'utf8') }))
}

export function loadSchema(location: string): ProjectSchema {
  return { label: shown(location), location, prepared: prepareSchema(readSchemaFiles(location)) }
}
