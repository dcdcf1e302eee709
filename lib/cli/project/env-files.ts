import { readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { parse } from 'dotenv'

/**
 * Sets the variables of each folder's `.env` that are not set yet, and says whether there were any.
 * `${NAME}` is expanded, and a bare `$` is not, as in Prisma.
 */
export function loadEnvFiles(folders: string[]): boolean {
  const before = Object.keys(process.env).length
  for (const folder of folders) {
    const file = path.join(folder, '.env')
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) continue
    const variables = parse(readFileSync(file))
    const expand = (text: string, within: string[]): string =>
      text.replace(/(\\?)\$\{(\w+)\}/g, (found, escaped: string, name: string) => {
        if (escaped) return found.slice(1)
        return (
          process.env[name] ?? (within.includes(name) ? '' : expand(variables[name] ?? '', [...within, name]))
        )
      })
    for (const [name, text] of Object.entries(variables)) process.env[name] ??= expand(text, [name])
  }
  return Object.keys(process.env).length > before
}
