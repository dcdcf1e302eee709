import { existsSync, readFileSync } from 'node:fs'
import path from 'node:path'
import type { BuiltProject } from '../mount/built-project'
import { readLogo } from '../project/logo'
import { firstExisting } from '../project/paths'

/** The logo that the config's text names. Any other is looked for by the server, which reports it if it is missing. */
export async function namedLogo(configFile: string): Promise<{ logo?: BuiltProject['logo']; file?: string }> {
  const text = existsSync(configFile) ? readFileSync(configFile, 'utf8') : ''
  const named = /\bbrand\b[^]*?\blogo['"]?\s*:\s*(['"`])(.+?)\1/.exec(text)?.[2]
  const folder = path.dirname(configFile)
  const file = named && firstExisting([path.resolve(folder, named), path.resolve(named)])
  const image = file && (await readLogo({ brand: { logo: named } }, folder))
  return named && image ? { logo: { named, image }, file } : {}
}
