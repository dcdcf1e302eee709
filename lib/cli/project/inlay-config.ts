import { existsSync } from 'node:fs'
import path from 'node:path'
import type { UiBundle } from '@/lib/model/config/custom'
import type { Logo } from '@/lib/model/config/look'
import { shown } from '../folders'
import { importDefault, type BundleOptions } from './import-source'
import { readLogo } from './logo'
import { asScript, firstExisting } from './paths'
import { bundleUi, findUi, uiNamesBeside } from './ui-bundle'

export interface LoadedConfig {
  label: string
  value: unknown
  /** The `inlay.ui.tsx` beside it. */
  ui?: UiBundle
  logo?: Logo
  /** The files that it was made from. */
  sources?: Set<string>
}

export const configNamesIn = (folders: string[]): string[] =>
  folders.flatMap((folder) => asScript(path.resolve(folder, 'inlay.config')))

export function findConfig(folders: string[]): string | undefined {
  return firstExisting(configNamesIn(folders))
}

export async function loadConfig(file: string, options: BundleOptions = {}): Promise<LoadedConfig> {
  if (!existsSync(file)) throw new Error(`The config file ${shown(file)} does not exist.`)
  const { sources = new Set() } = options
  const uiFile = findUi(file)
  for (const name of uiNamesBeside(file)) sources.add(name)
  const [value, bundled] = await Promise.all([
    importDefault(path.resolve(file), { ...options, sources }),
    uiFile ? bundleUi(uiFile) : undefined,
  ])
  for (const source of bundled?.sources ?? []) sources.add(source)
  return {
    label: shown(file),
    value,
    ui: bundled?.ui,
    logo: await readLogo(value, path.dirname(file)),
    sources,
  }
}
