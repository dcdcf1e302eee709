import { existsSync } from 'node:fs'
import path from 'node:path'
import { shown } from '../folders'
import { importDefault } from './import-source'
import { asScript, firstExisting } from './paths'

export interface LoadedConfig {
  label: string
  value: unknown
}

export function findConfig(folders: string[]): string | undefined {
  return firstExisting(folders.flatMap((folder) => asScript(path.join(folder, 'inlay.config'))))
}

export async function loadConfig(file: string): Promise<LoadedConfig> {
  if (!existsSync(file)) throw new Error(`The config file ${shown(file)} does not exist.`)
  return { label: shown(file), value: await importDefault(path.resolve(file)) }
}
