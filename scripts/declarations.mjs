// Writes the types of `inlay-admin` into dist/types/.
import { existsSync } from 'node:fs'
import path from 'node:path'
import { root, whenChanged } from './stamps.mjs'

const outDir = path.join(root, 'dist/types')

/** A user's compiler knows nothing of the `@/` alias, and may insist on file endings. */
function withPlainImports(text, file) {
  return text.replace(/(?<=(?:from |import\()['"])(@\/lib\/|\.)[^'"]*/g, (specifier) => {
    const relative = specifier.startsWith('.')
      ? specifier
      : `./${path.relative(path.dirname(file), path.join(outDir, specifier.slice('@/lib/'.length)))}`
    const portable = relative.replaceAll(path.sep, '/')
    const isFolder = existsSync(
      path.resolve(root, 'lib', path.relative(outDir, path.dirname(file)), portable),
    )
    return `${portable}${isFolder ? '/index' : ''}.js`
  })
}

/** From `node_modules/inlay-admin/dist/types` to the project's own names, which may not have been written yet. */
const projectNames = "// @ts-ignore\nimport '../../../../.inlay/schema.js'\n"

await whenChanged({ stamp: 'dist/types/.stamp', inputs: ['lib', 'scripts/declarations.mjs'] }, async () => {
  const { default: ts } = await import('typescript')
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile)
  const program = ts.createProgram(
    ['lib/index.ts', 'lib/cli/mount/next.ts'].map((entry) => path.join(root, entry)),
    {
      ...ts.parseJsonConfigFileContent(config, ts.sys, root).options,
      noEmit: false,
      incremental: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: path.join(root, 'lib'),
      outDir,
    },
  )
  const { diagnostics } = program.emit(undefined, (file, text) =>
    ts.sys.writeFile(
      file,
      (path.resolve(file) === path.join(outDir, 'index.d.ts') ? projectNames : '') +
        withPlainImports(text, file),
    ),
  )
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})))
})
