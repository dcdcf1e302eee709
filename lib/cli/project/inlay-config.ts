import { existsSync } from 'node:fs'
import path from 'node:path'
import type { UiBundle } from '@/lib/model/config/custom'
import { shown } from '../folders'
import { importDefault } from './import-source'
import { asScript, firstExisting } from './paths'
import { bundleUi, findUi } from './ui-bundle'

export interface LoadedConfig {
  label: string
  value: unknown
  /** The `inlay.ui.tsx` beside it. */
  ui?: UiBundle
}

export function findConfig(folders: string[]): string | undefined {
  return firstExisting(folders.flatMap((folder) => asScript(path.join(folder, 'inlay.config'))))
}

export async function loadConfig(file: string): Promise<LoadedConfig> {
  if (!existsSync(file)) throw new Error(`The config file ${shown(file)} does not exist.`)
  const uiFile = findUi(file)
  const [value, bundled] = await Promise.all([
    importDefault(path.resolve(file)),
    uiFile ? bundleUi(uiFile) : undefined,
  ])
  return { label: shown(file), value, ui: bundled?.ui }
}
