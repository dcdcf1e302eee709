import { execFileSync } from 'node:child_process'
import path from 'node:path'
import { root } from './folders'

let built = false

/** Tests run against the production build, which must not be stale. */
export default function ensureBuilt() {
  if (!built) execFileSync(process.execPath, [path.join(root, 'scripts/build.mjs')], { stdio: 'inherit' })
  built = true
}
