import { existsSync, readdirSync, readlinkSync, utimesSync } from 'node:fs'
import path from 'node:path'
import { afterAll, expect, onTestFinished, test, vi } from 'vitest'
import { openDriver } from '@/e2e/support/drivers'
import { cacheFolder } from '@/e2e/support/folders'
import { demoProject } from '@/lib/cli/demo/project'
import { projectFolder } from './project-folder'

const windows = vi.hoisted(() => {
  // Modules that an earlier test file loaded in this process have the real functions.
  vi.resetModules()
  return { rules: true }
})
afterAll(() => void vi.resetModules())

function isOpen(name: string) {
  const descriptors = readdirSync('/proc/self/fd').map((number) => `/proc/self/fd/${number}`)
  return descriptors.some((link) => existsSync(link) && `${readlinkSync(link)}/`.startsWith(`${name}/`))
}

// Windows' rule, applied to the files that this process really has open.
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>()
  const unlessOpen =
    (action) =>
    async (name, ...rest) => {
      if (windows.rules && isOpen(name)) throw Object.assign(new Error(`EBUSY: ${name}`), { code: 'EBUSY' })
      return action(name, ...rest)
    }
  return { ...real, rename: unlessOpen(real.rename), rm: unlessOpen(real.rm) }
})

test.runIf(existsSync('/proc/self/fd'))(
  'the demo is made where an open file cannot be renamed or deleted',
  async () => {
    const home = process.cwd()
    process.chdir(await projectFolder())
    onTestFinished(() => process.chdir(home))
    vi.stubEnv('INLAY_CACHE_DIR', cacheFolder)
    const { database } = await demoProject()
    const { sql, end } = await openDriver('sqlite', database.url)
    expect(await sql('PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }])
    expect(await sql('SELECT 1 FROM "Order" LIMIT 1')).toHaveLength(1)
    await end()

    const drafts = () => readdirSync('.inlay').filter((name) => name.includes('partial'))
    for (const name of drafts()) utimesSync(path.join('.inlay', name), 0, 0)
    windows.rules = false
    await demoProject()
    expect(drafts()).toEqual([])
  },
)
