import { createHash } from 'node:crypto'
import path from 'node:path'
import { build, transform, type Plugin } from 'esbuild'
import type { UiBundle } from '@/lib/model/config/custom'
import { factoryProperty, lentModules } from '@/lib/model/wire/custom'
import { shown } from '../folders'
import { causeOf } from './import-source'
import { firstExisting } from './paths'

const unfit: [RegExp, string][] = [
  [/^inlay-admin$/, 'is for the config, which stays on the server. Import from "inlay-admin/ui".'],
  [/^next(\/|$)/, 'needs the Next app around it. Take Link and useRouter from "inlay-admin/ui".'],
  [/^server-only$/, 'marks a file that must not reach the browser.'],
  [/^tailwindcss(\/|$)/, 'is not run on these styles. Import the CSS that it has made.'],
]

const imports: Plugin = {
  name: 'imports',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path: name }) => {
      if (lentModules.some((lent) => lent === name)) return { path: name, external: true }
      const fault = unfit.find(([pattern]) => pattern.test(name))?.[1]
      return fault ? { errors: [{ text: `"${name}" ${fault}` }] } : undefined
    })
  },
}

const embedded = ['png', 'jpg', 'jpeg', 'gif', 'webp', 'avif', 'svg', 'woff', 'woff2', 'ttf', 'otf']

export function uiNamesBeside(configFile: string): string[] {
  const stem = path.resolve(path.dirname(configFile), 'inlay.ui')
  return ['tsx', 'jsx', 'ts', 'js'].map((ending) => `${stem}.${ending}`)
}

export const findUi = (configFile: string): string | undefined => firstExisting(uiNamesBeside(configFile))

async function compile(file: string): Promise<{ ui: UiBundle; sources: string[] }> {
  const folder = path.dirname(file)
  // Only an ES module tells what it exports, and only CommonJS can be handed its imports by a function.
  const { outputFiles, metafile } = await build({
    absWorkingDir: folder,
    entryPoints: { ui: file },
    outdir: '.',
    write: false,
    metafile: true,
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    jsx: 'automatic',
    // Nothing of the server's environment reaches the browser.
    define: { 'process.env.NODE_ENV': '"production"', 'process.env': '{}' },
    loader: {
      '.js': 'jsx',
      ...Object.fromEntries(embedded.map((ending) => [`.${ending}`, 'dataurl' as const])),
    },
    plugins: [imports],
    logLevel: 'silent',
  })
  const output = (name: string): string | undefined =>
    outputFiles.find((made) => path.basename(made.path) === name)?.text
  const { code } = await transform(output('ui.js') ?? '', {
    format: 'cjs',
    minifyWhitespace: true,
    supported: { 'dynamic-import': false },
  })
  const script = `document.currentScript.${factoryProperty}=function(require,module){"use strict";${code}\n}\n`
  const style = output('ui.css')
  const hash = createHash('sha256')
    .update(script)
    .update(style ?? '')
    .digest('hex')
    .slice(0, 16)
  const names = metafile.outputs['ui.js']?.exports ?? []
  const sources = Object.keys(metafile.inputs).map((input) => path.resolve(folder, input))
  return { ui: { label: shown(file), names, script, style, hash }, sources }
}

/** Bundles the user's components for the browser, and runs none of them. `sources` are the files that it read. */
export function bundleUi(file: string): Promise<{ ui: UiBundle; sources: string[] }> {
  return compile(path.resolve(file)).catch((cause: unknown) => {
    throw new Error(`${shown(file)} could not be bundled: ${causeOf(cause)}`, { cause })
  })
}
