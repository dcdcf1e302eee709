import { readFileSync } from 'node:fs'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { build, type Plugin } from 'esbuild'
import { packageFolder } from '../folders'

const fileUrls: Plugin = {
  name: 'file-urls',
  setup(bundler) {
    bundler.onResolve({ filter: /^file:/ }, (found) => ({ path: fileURLToPath(found.path) }))
  },
}

/** A generated client with Prisma's runtime inside it, so that it needs no package where it runs. */
export async function portableClient(bundle: string): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [bundle],
    write: false,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    banner: { js: readFileSync(path.join(packageFolder, 'dist/mount/preamble.js'), 'utf8') },
    define: { 'import.meta.url': 'ownUrl' },
    tsconfigRaw: {},
    plugins: [fileUrls],
    logLevel: 'silent',
  })
  return outputFiles.map(({ text }) => text).join('')
}
