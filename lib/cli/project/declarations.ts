import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { printDeclarations } from '@/lib/model/checks/print-types'
import type { Schema } from '@/lib/model/schema/types'
import { ownFolder } from '../folders'

/** Tells the editor the project's names. The file is left alone if it is right, so that no watcher wakes. */
export function writeDeclarations(schema: Schema, config: unknown, home?: string): void {
  const text = printDeclarations(schema, config)
  try {
    const file = path.join(ownFolder(home), 'schema.d.ts')
    if (!existsSync(file) || readFileSync(file, 'utf8') !== text) writeFileSync(file, text)
  } catch {
    // A server on a read-only file system has no editor to serve.
  }
}
