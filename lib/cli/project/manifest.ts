import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { z } from 'zod'
import { messageOf } from '../failure'
import { shown } from '../folders'

const packages = z.record(z.string(), z.unknown()).optional().catch(undefined)

const manifest = z
  .object({
    name: z.string().optional().catch(undefined),
    workspaces: z.unknown().optional(),
    prisma: z.object({ schema: z.string() }).optional().catch(undefined),
    dependencies: packages,
    devDependencies: packages,
  })
  .catch({})

export type Manifest = z.infer<typeof manifest>

export const isPackage = (folder: string): boolean => existsSync(path.join(folder, 'package.json'))

export function readManifest(folder: string): Manifest {
  const file = path.join(folder, 'package.json')
  if (!existsSync(file)) return {}
  try {
    return manifest.parse(JSON.parse(readFileSync(file, 'utf8').trim()))
  } catch (cause) {
    throw new Error(`${shown(file)} could not be read: ${messageOf(cause)}`, { cause })
  }
}

/** For a package that is only being looked over, whose faults must not stop a start. */
export function peekAtManifest(folder: string): Manifest {
  try {
    return readManifest(folder)
  } catch {
    return {}
  }
}
