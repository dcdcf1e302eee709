import { once } from 'node:events'
import { createServer, type AddressInfo } from 'node:net'
import { describe, expect, onTestFinished, test } from 'vitest'
import { providers, runCommand } from '@/e2e/support'
import { serverUrls } from '@/e2e/support/providers'
import { fingerprint, noteModel, projectFolder, sqliteSchema } from './project-folder'

const password = 's3cret-word'

async function expectFailure(args: string[], message: RegExp, files: Record<string, string> = {}) {
  const cwd = await projectFolder(files)
  const before = fingerprint(cwd)
  const { code, output } = await runCommand(args, { cwd })
  expect(output).toMatch(/^inlay: /)
  expect(output).toMatch(message)
  expect(output).not.toMatch(/^\s+at |node_modules/m)
  expect(output).not.toContain(password)
  expect(code).toBe(1)
  expect(fingerprint(cwd)).toEqual(before)
}

async function takePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  return { port: (server.address() as AddressInfo).port, release: () => void server.close() }
}

const withConfig = (source: string) => ({ 'a.db': '', 'inlay.config.ts': source })

test.each<[string, string[], RegExp, Record<string, string>?]>([
  ['an empty folder', [], /no Prisma schema.*inlay demo/],
  ['a missing file', ['shop.sqlite'], /shop\.sqlite does not exist/],
  [
    'a missing file in a URL',
    [],
    /prisma.dev\.db does not exist/,
    { 'prisma/schema.prisma': sqliteSchema('url = "file:dev.db"') },
  ],
  [
    'a file that is no database',
    ['notes.txt'],
    /notes\.txt is not a SQLite database/,
    { 'notes.txt': 'Dear Sir' },
  ],
  ['a folder for a database', ['.'], /is not a SQLite database/],
  ['a database with no tables', ['new.sqlite'], /new\.sqlite has no tables/, { 'new.sqlite': '' }],
  ['a missing schema', ['a.db', '--schema', 'x.prisma'], /schema x\.prisma does not exist/, { 'a.db': '' }],
  [
    'an invalid schema',
    ['a.db', '--schema', 'x.prisma'],
    /x\.prisma:7: Type "Strung"/,
    { 'a.db': '', 'x.prisma': sqliteSchema().replace('String', 'Strung') },
  ],
  ['an unset variable', [], /Set NOTES_URL/, { 'schema.prisma': sqliteSchema('url = env("NOTES_URL")') }],
  [
    'an unsupported provider',
    [],
    /"mongodb".*not supported/,
    { 'schema.prisma': `datasource db {\n provider = "mongodb"\n}\n${noteModel}` },
  ],
  ['an unsupported URL', [`sqlserver://localhost;password=${password}`], /sqlserver: URLs are not supported/],
  ['a URL with no scheme', [`me:${password}@localhost/shop`], /does not exist/],
  ['a password that breaks the URL', [`postgresql://me:${password}#1@localhost/shop`], /percent-encoded/],
  [
    'a schema for another database',
    ['a.db', '--schema', 'x.prisma'],
    /is for mysql.*sqlite/,
    { 'a.db': '', 'x.prisma': sqliteSchema().replace('sqlite', 'mysql') },
  ],
  [
    "a Prisma config's unset variable, with another database at hand",
    [],
    /variable that the Prisma config reads/,
    {
      'schema.prisma': sqliteSchema(),
      'prisma.config.ts': 'export default { datasource: { url: process.env.NOTES_URL } }',
      '.env': 'DATABASE_URL=file:other.db',
      'other.db': '',
    },
  ],
  ['a missing config', ['a.db', '--config', 'x.ts'], /x\.ts does not exist/, { 'a.db': '' }],
  [
    'a config with a syntax error',
    ['a.db'],
    /inlay\.config\.ts:2: /,
    withConfig('export default {\n title: ,\n}'),
  ],
  ['a config that throws', ['a.db'], /could not be loaded: No key/, withConfig('throw new Error("No key")')],
  ['a config with no export', ['a.db'], /no default export/, withConfig('export const title = "x"')],
  [
    'a mistake in a config',
    ['a.db'],
    /entities\.Nte.*Note/,
    withConfig('export default { entities: { Nte: {} } }'),
  ],
  ['a host that others could reach', ['a.db', '--host', '0.0.0.0'], /only on loopback/, { 'a.db': '' }],
  ['a port that is no number', ['--port', 'http'], /A port is a number/],
])('ends with one message for %s', (_name, args, message, files) => expectFailure(args, message, files))

test('says that a port is taken', async () => {
  const { port, release } = await takePort()
  onTestFinished(release)
  await expectFailure(['a.db', '--port', String(port)], /already in use.*--port/, { 'a.db': '' })
})

describe.each(providers.filter((provider) => provider !== 'sqlite'))('%s', (provider) => {
  const urlWith = (parts: Partial<URL>) =>
    Object.assign(new URL(String(serverUrls[provider])), { pathname: 'inlay_absent', ...parts }).href

  test('says that a server cannot be reached', async () => {
    const { port, release } = await takePort()
    release()
    await expectFailure(
      [`${provider}://me:${password}@127.0.0.1:${port}/shop`],
      /Cannot reach .* at 127\.0\.0\.1/,
    )
  })

  test('says that a sign-in was refused', () =>
    expectFailure([urlWith({ username: 'inlay_nobody', password })], /user name and password/))

  test('says that a database does not exist', () =>
    expectFailure([urlWith({})], /no database "inlay_absent"/))
})
