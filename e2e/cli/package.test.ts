import { execFile } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { root } from '@/e2e/support'
import { fingerprint, projectFolder, serveInTest } from './project-folder'

const run = (cwd: string, command: string, ...args: string[]) => promisify(execFile)(command, args, { cwd })

const config = `import { defineConfig } from 'inlay-admin'

// @ts-expect-error A title is text. Were the types missing, this line would be the error.
defineConfig({ title: 1 })

export default defineConfig({ entities: { Note: { label: 'Note {title}' } } })
`

test.runIf(process.env.INLAY_TEST_PACKAGE)(
  'the packed tarball works where it is installed, has types, and writes nothing into node_modules',
  { timeout: 900_000 },
  async () => {
    const cwd = await projectFolder({ 'package.json': '{ "type": "module" }', 'notes.db': 'one' })
    const { stdout } = await run(root, 'npm', 'pack', '--silent', '--pack-destination', cwd)
    await run(
      cwd,
      'npm',
      'install',
      '--ignore-scripts',
      '--no-audit',
      '--prefer-offline',
      `./${stdout.trim()}`,
    )
    const installed = fingerprint(path.join(cwd, 'node_modules'))
    const options = {
      cwd,
      bin: path.join(cwd, 'node_modules/.bin/inlay'),
      env: { INLAY_CACHE_DIR: undefined },
    }

    writeFileSync(path.join(cwd, 'inlay.config.ts'), config)
    const tsc = [
      path.join(root, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      'inlay.config.ts',
    ]
    await run(cwd, process.execPath, ...tsc, '--module', 'nodenext')

    const notes = await serveInTest(['notes.db'], options)
    const saved = await notes.api('PATCH', '/api/data/Note/1', { values: { title: 'two' } })
    expect(saved.body.label).toBe('Note two')

    const demo = await serveInTest(['demo'], options)
    for (const route of ['/', '/Order', '/Order/1', '/Order/new', '/icon.svg']) {
      const { status, body } = await demo.api('GET', route)
      expect(status, route).toBe(200)
      for (const asset of new Set<string>(body.match(/\/_next\/static\/[^"\\]+/g))) {
        expect((await demo.api('GET', asset)).status, asset).toBe(200)
      }
    }
    await Promise.all([notes.close(), demo.close()])
    expect(fingerprint(path.join(cwd, 'node_modules'))).toEqual(installed)
  },
)
