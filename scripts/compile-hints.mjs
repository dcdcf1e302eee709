import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'

export const hint = '//# allFunctionsCalledOnLoad\n'

/**
 * Has V8 compile each script whole, off the main thread. It would otherwise keep only a chunk's wrapper in its
 * code cache, and compile the modules inside again at every page load.
 */
export function addCompileHints(folder) {
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.js'))) {
    const file = path.join(folder, name)
    writeFileSync(file, hint + readFileSync(file, 'utf8'))
  }
}
