// Builds the product and the benchmark, and runs the benchmark.
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { installedChromium } from './chromium.mjs'
import { root } from './stamps.mjs'

await import('./install.mjs')
await import('./build.mjs')

const { build } = await import('esbuild')
const outfile = path.join(root, 'node_modules/.cache/inlay-bench/main.mjs')
await build({
  absWorkingDir: root,
  entryPoints: ['bench/main.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
})
process.chdir(root)
process.env.INLAY_TEST_CHROMIUM = installedChromium() ?? ''
await import(pathToFileURL(outfile).href)
