import { mkdtemp, readFile, rm } from 'node:fs/promises'
import { isBuiltin } from 'node:module'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { build, type Plugin } from 'esbuild'
import { z } from 'zod'
import { messageOf } from '../failure'
import { packageFolder, shown } from '../folders'
import { asScript } from './paths'

/** These are Inlay's, whether or not the user has them. The real `prisma/config` takes long to load. */
const standIns: Record<string, string> = {
  'inlay-admin': 'dist/index.js',
  'prisma/config': 'dist/prisma-config.js',
  '@prisma/config': 'dist/prisma-config.js',
}
const lentWhenMissing = /^(dotenv|zod)(\/|$)/

/** Leaves each package where it lies, by its full path. A workspace's TypeScript is bundled instead. */
const packages: Plugin = {
  name: 'packages',
  setup(bundler) {
    bundler.onResolve(
      { filter: /^[^./]/ },
      async ({ path: name, kind, importer, resolveDir, pluginData }) => {
        if (pluginData === packages || kind === 'entry-point' || isBuiltin(name)) return undefined
        const from = async (folder: string): Promise<string> =>
          (await bundler.resolve(name, { kind, importer, resolveDir: folder, pluginData: packages })).path
        const standIn = standIns[name]
        const file = standIn
          ? path.join(packageFolder, standIn)
          : (await from(resolveDir)) || (lentWhenMissing.test(name) ? await from(packageFolder) : '')
        const installed = file.split(path.sep).includes('node_modules') && /\.[cm]?js$/.test(file)
        if (!standIn && !installed) return undefined
        return { path: kind === 'require-call' ? file : pathToFileURL(file).href, external: true }
      },
    )
  },
}

const places = {
  __dirname: '__place.dirname',
  __filename: '__place.filename',
  'import.meta.dirname': '__place.dirname',
  'import.meta.filename': '__place.filename',
  'import.meta.url': '__place.url',
}

/** Lets each bundled file still know where it lies. */
const ownPlace: Plugin = {
  name: 'own-place',
  setup(bundler) {
    bundler.onLoad({ filter: /\.[cm]?[jt]sx?$/ }, async ({ path: filename }) => {
      const place = { filename, dirname: path.dirname(filename), url: pathToFileURL(filename).href }
      const source = (await readFile(filename, 'utf8')).replace(/^#!.*/, '')
      return { contents: `const __place = ${JSON.stringify(place)};${source}`, loader: 'default' }
    })
  },
}

const buildFailure = z.object({
  errors: z.array(
    z.object({ text: z.string(), location: z.object({ file: z.string(), line: z.number() }).nullable() }),
  ),
})

export function causeOf(error: unknown): string {
  const faults = buildFailure.safeParse(error).data?.errors
  if (!faults) return messageOf(error).replace(/\nRequire stack:[^]*/, '')
  return faults
    .map(({ text, location }) => `\n  ${location ? `${location.file}:${location.line}: ` : ''}${text}`)
    .join('')
}

/** Notes each file that is bundled, and each that a relative import could mean, in case that is yet to be made. */
const noting = (sources: Set<string>): Plugin => ({
  name: 'sources',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\// }, ({ path: name, resolveDir }) => {
      const file = path.resolve(resolveDir, name)
      const stem = file.replace(/\.[cm]?js$/, '')
      const meant = [...asScript(stem), ...asScript(path.join(file, 'index')), `${stem}.tsx`]
      for (const each of path.extname(file) ? [file, ...meant] : meant) sources.add(each)
      return undefined
    })
    bundler.onLoad({ filter: /./, namespace: 'file' }, ({ path: file }) => void sources.add(file))
  },
})

export interface BundleOptions {
  /** Is given the paths that the result depends on, even if it fails. */
  sources?: Set<string>
  /** Variables that the source is to see in place of the process's own. */
  env?: Record<string, string | undefined>
}

/** Bundles one of the user's TypeScript or JavaScript files, into a file that lasts until `work` ends. */
export async function withBundle<T>(
  file: string,
  { sources = new Set(), env = {} }: BundleOptions,
  work: (bundle: string) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(path.join(tmpdir(), 'inlay-'))
  const outfile = path.join(folder, 'source.mjs')
  const fixed = Object.entries(env).map(([name, value]) => [
    `process.env.${name}`,
    JSON.stringify(value) ?? 'undefined',
  ])
  try {
    await build({
      entryPoints: [file],
      outfile,
      bundle: true,
      format: 'esm',
      platform: 'node',
      target: `node${process.versions.node}`,
      // Packages are resolved as Node would, since Node loads them.
      mainFields: ['main'],
      conditions: [],
      define: { ...places, ...Object.fromEntries(fixed) },
      banner: {
        js: `const require = process.getBuiltinModule('node:module').createRequire(${JSON.stringify(file)});`,
      },
      plugins: [noting(sources), packages, ownPlace],
      logLevel: 'silent',
    })
    return await work(outfile)
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

/** Runs one of the user's files, afresh each time, and gives its default export. */
export function importDefault(file: string, options: BundleOptions = {}): Promise<unknown> {
  return withBundle(file, options, async (bundle) => {
    const loaded: { default?: unknown } = await import(pathToFileURL(bundle).href)
    if (loaded.default === undefined) throw new Error('it has no default export.')
    return loaded.default
  }).catch((cause: unknown) => {
    throw new Error(`${shown(file)} could not be loaded: ${causeOf(cause)}`, { cause })
  })
}
