import { existsSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { PassThrough } from 'node:stream'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { runCommand } from '@/e2e/support'
import ensureBuilt from '@/e2e/support/build'
import { cacheFolder } from '@/e2e/support/folders'
import { findProject, projectOf } from '@/lib/cli/project/find'
import { locateHome, locateProject, type ProjectOptions } from '@/lib/cli/project/locate'
import { closeProject, openProject } from '@/lib/cli/project/open'
import type { Asking } from '@/lib/cli/project/resolve'
import { noteModel, projectFolder, serveInTest, sqliteSchema } from './project-folder'

type Files = Record<string, string>

beforeAll(() => void ensureBuilt())

/** Finding connects to nothing, so these name no server that exists. */
const url = (name: string) => `postgresql://127.0.0.1:1/${name}`
const datasource = (setting = '') => `datasource db {\n provider = "postgresql"\n ${setting}\n}\n`
const schema = (variable?: string) => datasource(variable && `url = env("${variable}")`) + noteModel
const env = (variables: Files) =>
  Object.entries(variables)
    .map(([name, database]) => `${name}=${url(database)}\n`)
    .join('')
const prismaConfig = (expression: string, start = '') =>
  `${start}\nimport { env } from 'prisma/config'\nexport default { datasource: { url: ${expression} } }`

const monorepo = {
  'package.json': '{ "workspaces": ["apps/*", "packages/*"] }',
  'apps/web/package.json': '{}',
  'packages/db/package.json': '{ "name": "db" }',
  'packages/db/prisma/schema.prisma': schema('DATABASE_URL'),
}
const main = 'packages/db/prisma/schema.prisma'

/** Runs `work` as a new process in that folder would. */
async function within<T>(folder: string, work: () => Promise<T> | T, variables: Files = {}): Promise<T> {
  const [cwd, before] = [process.cwd(), process.env]
  process.env = { ...before, DATABASE_URL: undefined, INLAY_CACHE_DIR: cacheFolder, ...variables }
  process.chdir(folder)
  try {
    return await work()
  } finally {
    process.chdir(cwd)
    process.env = before
  }
}

async function workspace(files: Files) {
  const root = await projectFolder(files)
  const relative = (file?: string) => file && (path.relative(root, file) || '.')
  const from = (
    folder: string,
    options: ProjectOptions = {},
    variables?: Files,
    asking: Partial<Asking> = {},
  ) =>
    within(
      path.join(root, folder),
      async () => {
        const layout = await locateProject(options, { terminal: undefined, ...asking })
        const { label } = projectOf(layout).database
        return {
          database: label.startsWith('postgresql') ? path.basename(label) : relative(path.resolve(label)),
          schema: relative(layout.schema?.location),
          home: relative(layout.home),
          config: relative(layout.configPlaces.find(({ file }) => existsSync(file))?.file),
          notes: layout.notes.join('\n'),
          env: process.env,
        }
      },
      variables,
    )
  return { root, from }
}

describe('a monorepo', () => {
  test.each<[string, Files]>([
    ['npm or bun', {}],
    ['yarn', { 'package.json': '{ "workspaces": { "packages": ["packages/*"] } }' }],
    ['pnpm', { 'package.json': '{}', 'pnpm-workspace.yaml': '' }],
    ['nx', { 'package.json': '{}', 'nx.json': '{}' }],
    ['turbo', { 'package.json': '{}', 'turbo.json': '{}', 'apps/web/turbo.json': '{}' }],
  ])('of %s is found from anywhere in it, with .env in either place', async (_name, files) => {
    for (const place of ['.env', 'packages/db/.env']) {
      const { from } = await workspace({ ...monorepo, ...files, [place]: env({ DATABASE_URL: 'app' }) })
      for (const folder of ['.', 'packages/db', 'apps/web', 'packages'])
        expect(await from(folder)).toMatchObject({
          database: 'app',
          schema: main,
          home: 'packages/db',
          notes: '',
        })
    }
  })

  test('that declares no packages is found from its root and from the package', async () => {
    const { from } = await workspace({
      '.git/HEAD': '',
      '.env': env({ APP_URL: 'app' }),
      'backend/package.json': '{}',
      'backend/src/db/app.prisma': schema('APP_URL'),
    })
    for (const folder of ['.', 'backend'])
      expect(await from(folder)).toMatchObject({
        database: 'app',
        schema: 'backend/src/db/app.prisma',
        home: 'backend',
      })
  })

  test('is not searched for in a folder that only holds projects', async () => {
    const { from } = await workspace({ 'one/schema.prisma': schema('A'), 'one/.env': env({ A: 'a' }) })
    await expect(from('.')).rejects.toThrow(/no Prisma schema/)
  })

  test('has no candidates among copies and specimens, nor is stopped by a broken package', async () => {
    const copies = [
      'node_modules/.prisma/client',
      'apps/web/.next/server',
      'apps/web/dist',
      'apps/web/src/generated/client',
      'apps/web/test/fixtures/a',
      'examples/blog/prisma',
      'packages/db/client',
    ]
    const { from } = await workspace({
      ...monorepo,
      ...Object.fromEntries(copies.map((folder) => [`${folder}/schema.prisma`, schema('DATABASE_URL')])),
      'packages/db/client/index-browser.js': '',
      'packages/broken/package.json': '{',
      '.env': env({ DATABASE_URL: 'app' }),
    })
    expect(await from('.')).toMatchObject({ schema: main, notes: '' })
  })

  test.each<[string, string, Files]>([
    [
      'package.json names',
      'packages/db/model',
      { 'packages/db/package.json': '{ "prisma": { "schema": "model" } }' },
    ],
    [
      'a Prisma config names',
      'packages/db/model',
      { 'packages/db/prisma.config.ts': 'export default { schema: "model" }' },
    ],
    [
      "the root's Prisma config names",
      'packages/db/model',
      { 'prisma.config.ts': 'export default { schema: "packages/db/model" }' },
    ],
    ['nothing names', 'packages/db/model', {}],
  ])('has a folder of schema files that %s', async (_name, location, files) => {
    const { from } = await workspace({
      'package.json': monorepo['package.json'],
      'apps/web/package.json': '{}',
      'packages/db/package.json': '{}',
      'packages/db/model/main.prisma': datasource('url = env("DATABASE_URL")'),
      'packages/db/model/notes/note.prisma': noteModel,
      '.env': env({ DATABASE_URL: 'app' }),
      ...files,
    })
    for (const folder of ['.', 'packages/db', 'apps/web'])
      expect(await from(folder)).toMatchObject({ database: 'app', schema: location })
  })

  test("runs a package's Prisma config in that package", async () => {
    const { from } = await workspace({
      ...monorepo,
      [main]: schema(),
      'packages/db/prisma.config.ts': prismaConfig(
        "env('APP_URL')",
        "import { config } from 'dotenv'\nconfig({ path: '.env.local' })",
      ),
      'packages/db/.env.local': env({ APP_URL: 'local' }),
      'packages/db/.env': env({ APP_URL: 'live' }),
    })
    expect(await from('.')).toMatchObject({ database: 'local' })
    expect(await from('.', { schema: main })).toMatchObject({ database: 'local' })
  })

  test('points at an env file that it does not read', async () => {
    const { from } = await workspace({ ...monorepo, 'apps/web/.env.local': env({ DATABASE_URL: 'app' }) })
    await expect(from('.')).rejects.toThrow(/Set DATABASE_URL[^]*inlay --env-file apps.web.\.env\.local/)
  })
})

describe('the database', () => {
  test("is that of the working folder's .env, and the other is mentioned", async () => {
    const { from } = await workspace({
      ...monorepo,
      '.env': env({ DATABASE_URL: 'root', OTHER: 'other' }),
      'packages/db/.env': env({ DATABASE_URL: 'package' }),
    })
    expect(await from('.')).toMatchObject({
      database: 'root',
      schema: main,
      notes: expect.stringMatching(/set differently in packages.db/),
    })
    expect(await from('packages/db')).toMatchObject({ database: 'package', env: { OTHER: url('other') } })
  })

  test("is not changed by a variable that only the root's .env has", async () => {
    const { from } = await workspace({
      ...monorepo,
      [main]: schema(),
      'packages/db/prisma.config.ts': prismaConfig('process.env.DIRECT_URL ?? process.env.DATABASE_URL'),
      'packages/db/.env': env({ DATABASE_URL: 'package' }),
      'packages/db/.inlay/store.sqlite': '',
      '.env': env({ DIRECT_URL: 'root', INLAY_STORE_URL: 'store' }),
    })
    const found = await from('packages/db')
    expect(found.database).toBe('package')
    expect(found.env.INLAY_STORE_URL).toBeUndefined()
  })

  test('stays that of DATABASE_URL when the schema found is for another, and says so', async () => {
    const { from } = await workspace({
      ...monorepo,
      [main]: schema('APP_URL'),
      '.env': env({ DATABASE_URL: 'mine', APP_URL: 'app' }),
    })
    const found = await from('.')
    expect(found).toMatchObject({ database: 'mine', schema: undefined })
    expect(found.notes).toMatch(
      /is not used: it is for .*app.*inlay --schema packages[^]*read from the database/,
    )
    expect(await from('.', { schema: main })).toMatchObject({ database: 'app' })
  })

  test("is a SQLite file beside the schema, though the root's .env names it", async () => {
    const { from } = await workspace({
      ...monorepo,
      [main]: sqliteSchema('url = env("DATABASE_URL")'),
      '.env': 'DATABASE_URL=file:./dev.db',
      'packages/db/prisma/dev.db': '',
    })
    for (const folder of ['.', 'packages/db'])
      expect((await from(folder)).database).toBe('packages/db/prisma/dev.db')
  })

  test('is that of DATABASE_URL, saying so, for a schema with no url and no Prisma config', async () => {
    const { from } = await workspace({ ...monorepo, [main]: schema(), '.env': env({ DATABASE_URL: 'app' }) })
    for (const folder of ['.', 'packages/db'])
      expect(await from(folder)).toMatchObject({
        database: 'app',
        notes: expect.stringMatching(/has no url.*DATABASE_URL is used/),
      })
  })

  test('is never introspected in silence', async () => {
    const bare = await workspace({ '.env': env({ DATABASE_URL: 'app' }) })
    expect((await bare.from('.')).notes).toMatch(/No Prisma schema was found.*read from the database/)
    const { from } = await workspace(monorepo)
    expect((await from('.', { database: url('app') })).notes).toContain(`--schema ${main}`)
  })
})

describe('--env-file', () => {
  const files = {
    'schema.prisma': schema(),
    'prisma.config.ts': prismaConfig(
      'process.env.DIRECT_URL ?? process.env.DATABASE_URL',
      "import { config } from 'dotenv'\nconfig({ override: true })",
    ),
    '.env': env({ DIRECT_URL: 'live', DATABASE_URL: 'live', OTHER: 'other' }),
    staging: env({ DATABASE_URL: 'staging' }),
    review: env({ DATABASE_URL: 'review' }),
    empty: '',
  }

  test('decides the database, whatever the Prisma config loads, and the last one wins', async () => {
    const { from } = await workspace(files)
    expect(await from('.', { envFile: ['staging'] })).toMatchObject({
      database: 'staging',
      notes: '',
      env: { DATABASE_URL: url('staging'), OTHER: url('other') },
    })
    expect((await from('.', { envFile: ['staging', 'review'] })).database).toBe('review')
  })

  test('says when the URL came from elsewhere', async () => {
    const { from } = await workspace(files)
    expect(await from('.', { envFile: ['staging'] }, { DATABASE_URL: url('shell') })).toMatchObject({
      database: 'shell',
      notes: expect.stringMatching(/from the environment.*differently in staging/),
    })
    expect((await from('.', { envFile: ['empty'] })).notes).toMatch(/empty does not set DIRECT_URL/)
  })

  test('must exist, on every command', async () => {
    const { root, from } = await workspace(files)
    const options = { envFile: ['stagin'] }
    const message = 'The env file stagin does not exist.'
    await expect(from('.', options)).rejects.toThrow(message)
    await expect(from('.', { ...options, database: url('app') })).rejects.toThrow(message)
    await expect(within(root, () => locateHome(options))).rejects.toThrow(message)
  })
})

describe('several schemas', () => {
  const other = 'packages/my logs/prisma/schema.prisma'
  const two = (variable: string) => ({
    ...monorepo,
    'packages/my logs/package.json': '{}',
    [other]: schema(variable),
  })
  const alike = {
    ...two('DATABASE_URL'),
    'packages/db/.env': env({ DATABASE_URL: 'app' }),
    'packages/my logs/.env': env({ DATABASE_URL: 'logs' }),
  }

  test('are listed with their commands where there is no terminal', async () => {
    const { from } = await workspace(alike)
    await expect(from('.', {}, {}, { command: 'inlay check' })).rejects.toThrow(
      `Choose one:\n  inlay check --schema ${main}\n  inlay check --schema '${other}'`,
    )
    expect((await from('.', { schema: other })).database).toBe('logs')
  })

  test("are asked about in a terminal, and neither sees the other's variables", async () => {
    const { from } = await workspace(alike)
    const answering = (text: string) => ({
      terminal: { input: new PassThrough().end(text), output: new PassThrough() },
    })
    const asking = answering('7\n\n2\n')
    expect(await from('.', {}, {}, asking)).toMatchObject({
      database: 'logs',
      schema: other,
      env: { DATABASE_URL: url('logs') },
    })
    expect(String(asking.terminal.output.read())).toMatch(
      /1 +packages.db.*app\n +2 +packages.my logs.*logs\n/,
    )
    await expect(from('.', {}, {}, answering(''))).rejects.toThrow('No schema was chosen.')
  })

  test.each<[string, string, Files]>([
    [
      'whose database URL is set',
      '.',
      { ...two('LOGS_URL'), 'packages/db/.env': env({ DATABASE_URL: 'app' }) },
    ],
    [
      'for the database that DATABASE_URL names',
      '.',
      { ...two('LOGS_URL'), '.env': env({ DATABASE_URL: 'app', LOGS_URL: 'logs' }) },
    ],
    [
      'that this package depends on',
      'apps/web',
      { ...alike, 'apps/web/package.json': '{ "dependencies": { "db": "*" } }' },
    ],
  ])('give way to the only one %s', async (reason, folder, files) => {
    const found = await (await workspace(files)).from(folder)
    expect(found).toMatchObject({ database: 'app', schema: main })
    expect(found.notes).toMatch(new RegExp(`the only one ${reason}. For another:\n.*--schema .*my logs`))
  })

  test("do not all get the root's config", async () => {
    const { from } = await workspace({ ...alike, 'inlay.config.ts': '' })
    expect(await from('packages/db')).toMatchObject({
      config: undefined,
      notes: expect.stringContaining('--config'),
    })
  })
})

describe('a Prisma config that cannot be loaded', () => {
  const files = { 'prisma/schema.prisma': schema(), '.env': env({ APP_URL: 'app', DATABASE_URL: 'other' }) }

  test.each([
    ["import 'absent-package'", /Could not resolve "absent-package"/],
    ['throw new Error("No vault")', /No vault/],
    ['process.exit(3)', /exited with 3/],
    ['const = ', /prisma\.config\.ts:\d/],
  ])('for %s is warned of, and its text is gone by', async (start, cause) => {
    const { from } = await workspace({
      ...files,
      'prisma.config.ts': prismaConfig(
        "// url: env('DATABASE_URL'),\n process.env.UNSET ?? env('APP_URL')",
        start,
      ),
    })
    const { database, notes } = await from('.')
    expect(database).toBe('app')
    expect(notes).toMatch(cause)
    expect(notes).toMatch(/prisma\.config\.ts could not be loaded[^]*from APP_URL/)
  })

  test('still gives its schema', async () => {
    const text = `import 'absent'\nexport default { schema: path.join(__dirname, '..', 'db'), datasource: { url: compute() } }`
    const { from } = await workspace({ ...files, '.config/prisma.ts': text, 'db/app.prisma': schema() })
    expect(await from('.')).toMatchObject({
      schema: 'db',
      database: 'other',
      notes: expect.stringContaining('may have meant another database'),
    })
  })

  test('does not lead to DATABASE_URL when it reads another variable or another file', async () => {
    const unset = await workspace({
      ...files,
      'prisma.config.ts': prismaConfig("env('UNSET')", "import 'absent'"),
    })
    await expect(unset.from('.')).rejects.toThrow(/Set UNSET/)
    const { from } = await workspace({
      ...files,
      'prisma.config.ts': prismaConfig("env('APP_URL')", "import load from 'absent'\nload('.env.local')"),
      '.env.local': env({ APP_URL: 'local' }),
    })
    await expect(from('.')).rejects.toThrow(/names \.env\.local.*not clear which database/)
    expect((await from('.', { envFile: ['.env.local'] })).database).toBe('local')
  })

  test("for an unset variable gives way to the schema's url, saying so", async () => {
    const { from } = await workspace({
      ...files,
      'prisma/schema.prisma': schema('APP_URL'),
      'prisma.config.ts': prismaConfig("env('UNSET')"),
    })
    expect(await from('.')).toMatchObject({ database: 'app', notes: expect.stringContaining('gives no URL') })
  })

  test("for want of the root's .env is run again with it", async () => {
    const { from } = await workspace({
      ...monorepo,
      [main]: schema(),
      'packages/db/prisma.config.ts': prismaConfig('process.env.APP_URL.trim()'),
      '.env': env({ APP_URL: 'app' }),
    })
    expect(await from('packages/db')).toMatchObject({ database: 'app', notes: '' })
  })
})

describe("Inlay's own files", () => {
  const files = { ...monorepo, '.env': env({ DATABASE_URL: 'app' }) }
  const sqlite = {
    ...monorepo,
    [main]: sqliteSchema('url = "file:dev.db"'),
    'packages/db/prisma/dev.db': 'right',
  }

  test.each(['.', 'packages/db'])('in %s serve every folder and command', async (place) => {
    const config = path.join(place, 'inlay.config.ts')
    const { root, from } = await workspace({ ...files, [`${place}/.inlay/store.sqlite`]: '', [config]: '' })
    for (const folder of ['.', 'packages/db', 'apps/web']) {
      expect(await from(folder)).toMatchObject({ home: place, config })
      expect((await from(folder, { database: url('app') })).home).toBe(place)
      expect((await within(path.join(root, folder), () => locateHome({}))).home).toBe(path.join(root, place))
    }
  })

  test('in two places each stay with their folder, and the other is mentioned', async () => {
    const { from } = await workspace({
      ...files,
      '.inlay/store.sqlite': '',
      'packages/db/.inlay/store.sqlite': '',
    })
    for (const home of ['.', 'packages/db'])
      expect(await from(home)).toMatchObject({ home, notes: expect.stringContaining('are separate') })
  })

  test('are not those of a schema that lies outside the workspace', async () => {
    const { root } = await workspace({ ...files, 'packages/db/.inlay/store.sqlite': '' })
    const { from } = await workspace({})
    expect((await from('.', { database: url('app'), schema: path.join(root, main) })).home).toBe('.')
  })

  test('give one history and one folder of uploads, from the root and from the package', async () => {
    const { root } = await workspace(sqlite)
    symlinkSync('../../.env', path.join(root, 'packages/db/.env'))
    const warn = vi.spyOn(console, 'warn')
    onTestFinished(() => warn.mockRestore())
    const opened = (folder: string) =>
      within(path.join(root, folder), async () => {
        const inlay = await openProject(await findProject({}))
        await closeProject(inlay)
        return { scope: inlay.store.scope, secrets: inlay.store.secrets, files: inlay.files }
      })
    expect(await opened('.')).toEqual(await opened('packages/db'))
    expect(existsSync(path.join(root, '.inlay'))).toBe(false)
    expect(warn).not.toHaveBeenCalled()
  })

  test('hold an account that was added at the root, and the summary names all that was used', async () => {
    const cwd = await projectFolder({
      ...sqlite,
      [main]: sqliteSchema('url = env("NOTES")'),
      'vars.env': 'NOTES=file:dev.db',
      'packages/db/inlay.config.ts': 'export default { roles: { clerk: "viewer" } }',
    })
    const added = await runCommand(['user', 'add', 'a@example.com', '--role', 'clerk'], {
      cwd,
      input: 'a long enough password',
    })
    expect(added.output).toMatch(/to packages.db.\.inlay.store\.sqlite/)
    const app = await serveInTest(['--env-file', 'vars.env'], { cwd })
    expect((await app.api('GET', '/api/model')).status).toBe(401)
    expect(app.output()).toMatch(
      /Schema +packages.db.prisma.schema\.prisma\n +Env +vars\.env\n +Config +packages.db.inlay\.config\.ts/,
    )
  })
})
