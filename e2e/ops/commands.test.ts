import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { fingerprint, projectFolder, sqliteSchema } from '@/e2e/cli/project-folder'
import { runCommand } from '@/e2e/support'
import { openDriver } from '@/e2e/support/drivers'

const schemaWith = (fields = '') =>
  sqliteSchema('url = "file:notes.db"').replace('title String', `title String\n  ${fields}`)

async function project(files, ...statements) {
  const cwd = await projectFolder({
    'prisma/notes.db': 'Crème Brûlée',
    'prisma/schema.prisma': schemaWith(),
    ...files,
  })
  const { sql, end } = await openDriver('sqlite', `file:${cwd}/prisma/notes.db`)
  onTestFinished(end)
  for (const statement of statements) await sql(statement)
  return { cwd, sql, run: (...args) => runCommand(args, { cwd }) }
}

test('check passes a sound project, changes none of its files, and writes its types', async () => {
  const { cwd, run } = await project({})
  const before = fingerprint(cwd)
  expect(await run('check')).toEqual({ code: 0, output: expect.stringContaining('No problems') })
  expect(fingerprint(cwd)).toEqual(before)
  expect(readFileSync(path.join(cwd, '.inlay/schema.d.ts'), 'utf8')).toContain('"title": string')
})

test('check reports config mistakes, drift, violations and migrations together', async () => {
  const { run } = await project(
    {
      'prisma/schema.prisma': schemaWith('slug String'),
      'inlay.config.ts': "export default { entities: { Note: { label: '{titel}' } } }",
      ...Object.fromEntries(
        ['1_done', '2_retried', '3_broken', '4_new'].map((name) => [
          `prisma/migrations/${name}/migration.sql`,
          '',
        ]),
      ),
    },
    'CREATE TABLE _prisma_migrations (migration_name TEXT, started_at DATETIME, finished_at DATETIME, rolled_back_at DATETIME, logs TEXT)',
    `INSERT INTO _prisma_migrations VALUES ('1_done', 1, 2, NULL, NULL), ('2_retried', 3, NULL, 4, 'first try'),
      ('2_retried', 5, 6, NULL, NULL), ('3_broken', 7, NULL, NULL, 'duplicate column')`,
  )
  const { code, output } = await run('check')
  expect(code).toBe(1)
  for (const problem of [
    'entities.Note.label: no field "titel". Did you mean "title"?',
    'The table "Note" has no column "slug".',
    'Note.slug is required, but 1 row would have no value.',
    '3_broken failed.',
    'duplicate column',
    '4_new is pending.',
    '5 problems',
  ])
    expect(output).toContain(problem)
})

test('check goes on past a config that does not load, and tries each dashboard filter', async () => {
  const { run } = await project({
    'prisma/schema.prisma': schemaWith('body String?'),
    'broken.ts': 'export default {',
    'filter.ts':
      "export default { dashboard: { mine: { type: 'count', entity: 'Note', where: () => ({ titel: 1 }) } } }",
  })
  expect((await run('check', '--config', 'broken.ts')).output).toMatch(
    /broken.ts could not be loaded[^]*no column "body"/,
  )
  expect((await run('check', '--config', 'filter.ts')).output).toMatch(
    /dashboard.mine.where: .*Did you mean "title"/,
  )
})

test('backfill fills a column that the schema already requires, after a dry run that does not', async () => {
  const { run, sql } = await project(
    {
      'prisma/schema.prisma': schemaWith('slug String'),
      'inlay.config.ts':
        "export default { entities: { Note: { fields: { slug: { slugFrom: ['title'] } } } } }",
    },
    'ALTER TABLE Note ADD COLUMN slug TEXT',
  )
  expect(await run('backfill', '--dry-run')).toEqual({
    code: 0,
    output: expect.stringContaining('Note.slug: would fill 1 row, as in creme-brulee'),
  })
  expect((await run('backfill', '--read-only')).code).toBe(1)
  expect(await sql('SELECT slug FROM Note')).toEqual([{ slug: null }])
  expect(await run('backfill')).toEqual({
    code: 0,
    output: expect.stringContaining('Note.slug: filled 1 row'),
  })
  expect(await sql('SELECT slug FROM Note')).toEqual([{ slug: 'creme-brulee' }])
})
