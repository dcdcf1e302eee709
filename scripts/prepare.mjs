// npm runs this before it packs, and when it installs the package from a git URL.
import { existsSync } from 'node:fs'
import path from 'node:path'
import { root } from './stamps.mjs'

if (!existsSync(path.join(root, 'node_modules/typescript'))) await import('./install.mjs')
await import('./build.mjs')
await import('./declarations.mjs')
