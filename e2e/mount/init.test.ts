import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from 'vitest'
import { projectFolder, sqliteSchema } from '@/e2e/cli/project-folder'
import { root, runCommand } from '@/e2e/support'

const nextApp = {
  'package.json': '{ "dependencies": { "next": "16" } }',
  'prisma/schema.prisma': sqliteSchema(),
}
const route = 'app/admin/[[...inlay]]/route.ts'

test("init writes the example's route, and then leaves it alone", async () => {
  const cwd = await projectFolder({ ...nextApp, 'tsconfig.json': '{}', 'app/page.tsx': '' })
  const file = path.join(cwd, route)
  await runCommand(['init', '--mount', '/admin'], { cwd })
  expect(readFileSync(file, 'utf8')).toBe(readFileSync(path.join(root, 'examples/next-app', route), 'utf8'))
  writeFileSync(file, 'mine')
  expect((await runCommand(['init', '--mount', '/admin'], { cwd })).code).toBe(0)
  expect(readFileSync(file, 'utf8')).toBe('mine')
})

test.each([
  ['/admin', { 'src/app/(staff)/admin/users/page.js': '' }, 'already answers under /admin'],
  ['/admin', { 'pages/admin.js': '' }, 'already answers under /admin'],
  ['/admin', { 'package.json': '{}' }, 'There is no Next app here'],
  ['/../admin', {}, 'takes a path like /admin'],
])('init --mount %s writes nothing with %j', async (address, files, message) => {
  const cwd = await projectFolder({ ...nextApp, ...files })
  const { code, output } = await runCommand(['init', '--mount', address], { cwd })
  expect([code, output]).toEqual([1, expect.stringContaining(message)])
  expect(existsSync(path.join(cwd, 'inlay.config.ts'))).toBe(false)
})
