import { rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { runCommand, serve, temporaryFolder } from '@/e2e/support'
import { locateDatabase } from '@/lib/cli/project/database'
import { openOwnStore } from '@/lib/cli/project/store'
import { password } from './client'
import { serveTeam, type Team } from './team'

let team: Team
beforeAll(async () => {
  team = await serveTeam({ config: { roles: { support: 'editor' } } })
})
afterAll(() => team.close())

const user = (args: string, input?: string) =>
  runCommand(['user', ...args.split(' ')], { cwd: team.folder, input })

test('manages the accounts of the server that runs in its folder', async () => {
  expect(await team.anyone.statusOf('/api/model')).toBe(200)
  expect(await user('add ana@example.com --role support --name Ana', `${password}\n`)).toEqual({
    code: 0,
    output: 'Added ana@example.com as support to .inlay/store.sqlite. Sign-in is now on.\n',
  })
  expect(await team.anyone.statusOf('/api/model')).toBe(401)
  const before = await team.anyone.signIn('ana@example.com')

  await user('role ana@example.com viewer')
  expect((await user('list')).output).toBe('ana@example.com  viewer  Ana\n')

  await user('password ANA@example.com', ' spaces count ')
  expect(await before.statusOf('/api/model')).toBe(401)
  const after = await team.anyone.signIn('ana@example.com', ' spaces count ')

  expect((await user('remove ana@example.com')).output).toMatch(/No account is left/)
  expect(await after.statusOf('/api/model')).toBe(401)
})

test('each database served from a folder has a scope of its own, and all have its accounts', async () => {
  const before = process.cwd()
  onTestFinished(() => process.chdir(before))
  process.chdir(team.folder)
  const scopeOf = async (given: string) => {
    const store = await openOwnStore(locateDatabase(given, ['.']))
    await store.close()
    expect(store.secrets).toEqual(team.store.secrets)
    return store.scope
  }
  expect(await scopeOf(team.url)).toBe('file:test.sqlite')
  expect(await scopeOf('postgres://ana:pw@127.0.0.1/shop?schema=public')).toBe(
    'postgresql://localhost:5432/shop',
  )
  expect(await scopeOf('postgresql://localhost/shop?schema=old')).toBe(
    'postgresql://localhost:5432/shop?schema=old',
  )
  expect(await scopeOf('mysql://root@localhost/shop')).toBe('mysql://localhost:3306/shop')
})

test.each([
  ['add bo@example.com --role owner', password, /no role "owner".*viewer, support/],
  ['add bo --role admin', password, /such as name@example\.com/],
  ['add bo@example.com --role admin', 'short', /at least 8 characters/],
  ['add bo@example.com --role admin', '', /standard input holds no password/],
  ['add bo@example.com --role admin --no-password', '', /needs signIn\.oidc/],
  ['remove bo@example.com', '', /no account for bo@example\.com/],
])('refuses user %s with %j', async (args, input, message) => {
  expect(await user(args, input)).toEqual({ code: 1, output: expect.stringMatching(message) })
  expect(await team.store.db.selectFrom('account').selectAll().execute()).toEqual([])
})

test('says so when the folder cannot hold a store', async () => {
  const cwd = temporaryFolder()
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  writeFileSync(path.join(cwd, '.inlay'), '')
  expect(await runCommand(['user', 'list'], { cwd })).toEqual({
    code: 1,
    output: expect.stringMatching(/cannot write there/),
  })
})

test.each([
  [['--public-url', 'https://admin.example.com'], /no accounts.*inlay user add/],
  [['--public-url', 'https://example.com/?admin'], /must be like/],
  [['--base-path', 'admin'], /base path must be like \/admin/],
  [['--public-url', 'https://example.com/admin', '--base-path', '/panel'], /must agree/],
])('does not start with %j', async (args, message) => {
  const started = serve([team.url, '--schema', team.schemaPath, ...args])
  await expect(started).rejects.toThrow(message)
})
