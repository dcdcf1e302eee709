// Builds what a mounted Inlay runs into dist/mount/: the server, the browser's files, and the host's entry.
import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import tailwind from '@tailwindcss/postcss'
import { build } from 'esbuild'
import postcss from 'postcss'
import { hint } from './compile-hints.mjs'
import { root, whenChanged } from './stamps.mjs'

const outdir = path.join(root, 'dist/mount')
const read = (file) => readFileSync(path.resolve(root, file), 'utf8')
const digest = (text) => createHash('sha256').update(text).digest('hex').slice(0, 16)
const production = { 'process.env.NODE_ENV': '"production"' }
const common = { absWorkingDir: root, bundle: true, logOverride: { 'unsupported-directive': 'silent' } }

async function buildStyle() {
  const from = path.join(root, 'app/globals.css')
  const { css } = await postcss([tailwind({ base: root, optimize: true })]).process(read(from), { from })
  return css
}

/** For each screen, and under the empty name for the entry, the scripts that it imports at once. */
function preloadsOf({ outputs }, main) {
  const needs = (file, found = new Set()) => {
    if (!found.has(file)) {
      found.add(file)
      for (const each of outputs[file].imports) if (each.kind === 'import-statement') needs(each.path, found)
    }
    return found
  }
  const outputOf = (source) => Object.keys(outputs).find((file) => outputs[file].entryPoint === source)
  const always = needs(outputOf(main))
  const screens = [...read('screens/components.ts').matchAll(/'(\/.*?)':[^']*'@\/(.*?)'/g)].map(
    ([, address, source]) => [
      address,
      [...needs(outputOf(`${source}.tsx`))].filter((file) => !always.has(file)),
    ],
  )
  const lists = [['', [...always]], ...screens].map(([name, files]) => [
    name,
    files.map((file) => path.basename(file)),
  ])
  return Object.fromEntries(lists)
}

/** esbuild keeps all of a namespace that is imported by name, which for zod is 400 kB. */
const leanZod = {
  name: 'lean-zod',
  setup(bundler) {
    bundler.onLoad({ filter: /lib[\\/]model[\\/].*\.ts$/ }, (file) => ({
      contents: read(file.path).replace("import { z } from 'zod'", "import * as z from 'zod'"),
      loader: 'ts',
    }))
  },
}

async function buildAssets() {
  const main = 'mount/browser/main.tsx'
  const [css, { outputFiles, metafile }] = await Promise.all([
    buildStyle(),
    build({
      ...common,
      entryPoints: [main],
      outdir,
      write: false,
      metafile: true,
      splitting: true,
      minify: true,
      format: 'esm',
      target: 'es2022',
      entryNames: '[hash]',
      chunkNames: '[hash]',
      banner: { js: hint.trim() },
      define: production,
      plugins: [leanZod],
    }),
  ])
  const style = `${digest(css)}.css`
  const preloads = preloadsOf(metafile, main)
  const texts = [
    [style, css],
    ['icon.svg', read('public/icon.svg')],
    ...outputFiles.map((file) => [path.basename(file.path), file.text]),
  ]
  const files = texts.map(([name, text]) => [name, gzipSync(text, { level: 9 }).toString('base64')])
  const id = digest(texts.map(([name]) => name).join())
  const manifest = { id, script: preloads[''][0], style, preloads, files: Object.fromEntries(files) }
  writeFileSync(path.join(outdir, 'assets.json'), JSON.stringify(manifest))
}

/** `inlay build` puts libsql's native part beside the server, where no package can be counted on. */
const nativeSqlite = {
  name: 'native-sqlite',
  setup(bundler) {
    bundler.onLoad({ filter: /node_modules[\\/]libsql[\\/]index\.js$/ }, (file) => {
      const [before, after, ...more] = read(file.path).split('require(`@libsql/${target}`)')
      if (after === undefined || more.length > 0)
        throw new Error('libsql has changed how it loads its native part.')
      return { contents: `${before}require(__dirname + '/libsql-' + target + '.node')${after}` }
    })
  },
}

/** With copies of its own of React, the drivers and all else, so that it shares no state with the host's. */
async function buildServer() {
  const preamble = read('mount/preamble.js')
  const forNode = { ...common, platform: 'node', target: 'node20', format: 'cjs' }
  const { metafile } = await build({
    ...forNode,
    entryPoints: ['mount/server/main.ts'],
    outfile: path.join(outdir, 'server.cjs'),
    metafile: true,
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    banner: { js: preamble },
    define: { ...production, 'import.meta.url': 'ownUrl' },
    external: ['pg-native', './describe'],
    plugins: [nativeSqlite],
  })
  const unfit = Object.keys(metafile.inputs).find((file) =>
    /node_modules\/(esbuild|next|@prisma\/prisma-schema-wasm)\//.test(file),
  )
  if (unfit) throw new Error(`The mounted server must not hold ${unfit}, which needs its package around it.`)
  await build({
    ...forNode,
    entryPoints: ['lib/cli/mount/develop.ts'],
    outfile: path.join(outdir, 'develop.cjs'),
    banner: { js: preamble },
    define: { 'import.meta.url': 'ownUrl' },
  })
  await build({ ...common, entryPoints: ['lib/cli/mount/next.ts'], outdir, platform: 'node', format: 'esm' })
  writeFileSync(path.join(outdir, 'preamble.js'), preamble)
}

async function buildMount() {
  rmSync(outdir, { recursive: true, force: true })
  mkdirSync(outdir, { recursive: true })
  await Promise.all([buildAssets(), buildServer()])
  // A build that was made from another release is out of date.
  const made = ['server.cjs', 'assets.json'].map((name) => read(path.join(outdir, name)))
  writeFileSync(path.join(outdir, 'release'), digest(made.join()))
}

const inputs = [
  'lib',
  'components',
  'screens',
  'mount',
  'public',
  'app/globals.css',
  'package-lock.json',
  'scripts/build-mount.mjs',
]
await whenChanged({ stamp: 'dist/mount/.stamp', inputs }, buildMount)
