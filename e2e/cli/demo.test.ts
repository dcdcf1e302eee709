import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { root } from '@/e2e/support'
import ensureBuilt from '@/e2e/support/build'
import { openDriver } from '@/e2e/support/drivers'
import { migrate } from '@/lib/cli/demo/migrate'
import { projectFolder, serveInTest } from './project-folder'

test('an interrupted first start leaves no half demo, and a later start keeps edits', async () => {
  ensureBuilt()
  const cwd = await projectFolder()
  const own = path.join(cwd, '.inlay')
  const interrupted = spawn(process.execPath, [path.join(root, 'bin/inlay.js'), 'demo', '--port', '0'], {
    cwd,
  })
  onTestFinished(() => void interrupted.kill('SIGKILL'))
  const hasBegun = () => existsSync(own) && readdirSync(own).some((name) => name.startsWith('demo'))
  await expect.poll(hasBegun, { timeout: 60_000, interval: 20 }).toBe(true)
  interrupted.kill('SIGKILL')
  await once(interrupted, 'close')
  expect(existsSync(path.join(own, 'demo.sqlite'))).toBe(false)

  const first = await serveInTest(['demo'], { cwd })
  expect((await first.api('GET', '/api/data/Order')).body.total.count).toBeGreaterThan(100)
  expect((await first.api('PATCH', '/api/data/Artist/1', { values: { name: 'Edited' } })).status).toBe(200)
  await first.close()

  const second = await serveInTest(['demo', '--read-only'], { cwd })
  expect((await second.api('GET', '/api/data/Artist/1')).body.values.name).toBe('Edited')
  expect(second.output()).toContain('(read-only)')
})

test('new migrations are applied once, keep the rows of a rebuilt table, and fail whole', async () => {
  const folder = await projectFolder({
    'migrations/1_init/migration.sql': `CREATE TABLE parent (id INTEGER PRIMARY KEY);
      CREATE TABLE child (parent_id INTEGER REFERENCES parent ON DELETE CASCADE);
      INSERT INTO parent VALUES (1); INSERT INTO child VALUES (1);`,
  })
  const [url, migrations] = [`file:${folder}/demo.sqlite`, path.join(folder, 'migrations')]
  const add = (name: string, script: string) => {
    mkdirSync(path.join(migrations, name))
    writeFileSync(path.join(migrations, name, 'migration.sql'), script)
    return migrate(url, migrations)
  }
  await migrate(url, migrations)
  await add(
    '2_rebuild',
    `PRAGMA foreign_keys=OFF; CREATE TABLE next (id INTEGER PRIMARY KEY, name TEXT);
     INSERT INTO next SELECT id, 'kept' FROM parent; DROP TABLE parent; ALTER TABLE next RENAME TO parent;`,
  )
  await expect(add('3_broken', 'DELETE FROM child; NONSENSE;')).rejects.toThrow(/3_broken failed/)

  const { sql, end } = await openDriver('sqlite', url)
  onTestFinished(end)
  expect(await sql('SELECT name FROM child JOIN parent ON id = parent_id')).toEqual([{ name: 'kept' }])
  expect(await sql('SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at > 0')).toEqual([
    { name: '1_init' },
    { name: '2_rebuild' },
  ])
})
