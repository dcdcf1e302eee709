// Builds the command into dist/ and the web app into .next/, each only when its inputs have changed.
import { readFileSync, rmSync } from 'node:fs'
import path from 'node:path'
import { addCompileHints } from './compile-hints.mjs'
import { makeAssetsMovable } from './movable-assets.mjs'
import { asProgress, runNode } from './run.mjs'
import { root, whenChanged } from './stamps.mjs'

const shared = ['lib', 'package-lock.json', 'tsconfig.json']

await whenChanged({ stamp: 'dist/.stamp', inputs: [...shared, 'prisma', 'scripts/build.mjs'] }, async () => {
  const { build } = await import('esbuild')
  const { dependencies } = JSON.parse(readFileSync(path.join(root, 'package.json'), 'utf8'))
  rmSync(path.join(root, 'dist'), { recursive: true, force: true })
  await build({
    absWorkingDir: root,
    entryPoints: {
      main: 'lib/cli/main.ts',
      index: 'lib/index.ts',
      'prisma-config': 'lib/cli/project/prisma-config-stand-in.ts',
      'prisma-config-runner': 'lib/cli/project/prisma-config-runner.ts',
    },
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies),
    // Bundled CommonJS packages require Node's own modules, and an ES module has no `require`.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  }).catch(() => process.exit(1))
})

await import('./build-mount.mjs')

await whenChanged(
  {
    stamp: '.next/.stamp',
    inputs: [...shared, 'app', 'components', 'screens', 'public', 'next.config.js', 'postcss.config.mjs'],
    except: /\.test\.tsx?$|^lib\/cli\//,
  },
  () => {
    console.error('Building the web app…')
    const env = { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' }
    runNode(['node_modules/next/dist/bin/next', 'build'], { env, stdio: asProgress })
    makeAssetsMovable(path.join(root, '.next'))
    addCompileHints(path.join(root, '.next/static/chunks'))
  },
)
