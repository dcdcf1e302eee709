import { copyFileSync, cpSync, mkdirSync, renameSync, rmSync } from 'node:fs'
import path from 'node:path'
import { transform } from 'esbuild'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createEmptyDatabase, providers, type OpenRaw } from '@/e2e/support'
import { openDriver } from '@/e2e/support/drivers'
import { cacheFolder, temporaryFolder } from '@/e2e/support/folders'
import { inProcessApi } from '@/e2e/support/in-process-api'
import { locateDatabase } from '@/lib/cli/project/database'
import { closeProject, openProject } from '@/lib/cli/project/open'

type Api = OpenRaw['api']

const table = 'CREATE TABLE note (id int PRIMARY KEY, title varchar(20) NOT NULL);'
const notes = (owner: string) => `${table} INSERT INTO note VALUES (1, '${owner} 1'), (2, '${owner} 2');`

/** Gives a folder of the test's own, in which `serving` opens projects as the command does. */
async function workplace(isStoreShared: boolean) {
  const [root, before] = [temporaryFolder(), process.cwd()]
  const store = isStoreShared ? await createEmptyDatabase('postgresql') : undefined
  // esbuild keeps to the folder that it was first used in, which must not be one that a test removes.
  await transform('')
  vi.stubEnv('INLAY_CACHE_DIR', cacheFolder)
  vi.stubEnv('INLAY_STORE_URL', store?.url)
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined)
  onTestFinished(async () => {
    vi.unstubAllEnvs()
    warn.mockRestore()
    rmSync(root, { recursive: true, force: true })
    await store?.drop()
  })
  const at = (...steps: string[]) => path.join(root, ...steps)
  async function serving<T>(
    folder: string,
    work: (api: Api) => Promise<T>,
    given = 'data.sqlite',
  ): Promise<T> {
    process.chdir(at(folder))
    const inlay = await openProject({ database: locateDatabase(given, ['.']) }).finally(() =>
      process.chdir(before),
    )
    return work(inProcessApi(inlay)).finally(() => closeProject(inlay))
  }
  async function makeFile(folder: string, owner: string) {
    mkdirSync(at(folder), { recursive: true })
    const driver = await openDriver('sqlite', `file:${at(folder, 'data.sqlite')}`)
    await driver.script(notes(owner)).finally(driver.end)
  }
  return { at, serving, makeFile, warn }
}

const entryOf = ({ headers }: Awaited<ReturnType<Api>>) => headers.get('inlay-entry')
const edit = async (api: Api) =>
  entryOf(await api('PATCH', '/api/data/note/1', { values: { title: 'Edited' } }))
const remove = async (api: Api) => entryOf(await api('DELETE', '/api/data/note/2'))
const listed = async (api: Api) => (await api('GET', '/api/history')).body.entries.map(({ id }) => id)
const undoing = (entry: string) => async (api: Api) =>
  (await api('POST', `/api/history/${entry}/undo`)).status
const views = async (api: Api) => (await api('GET', '/api/views/note')).body.views.map(({ name }) => name)
const addView = (api: Api) => api('POST', '/api/views/note', { name: 'Mine', query: 'sort=title' })

describe.runIf(providers.includes('postgresql'))('folders that share a store', () => {
  test('keep their histories apart, also when one is a copy of the other, and take them along', async () => {
    const { at, serving, makeFile } = await workplace(true)
    await makeFile('a', 'Ana')
    const entry = await serving('a', (api) => addView(api).then(() => remove(api)))
    cpSync(at('a'), at('b'), { recursive: true })
    expect(
      await serving('b', async (api) => [await listed(api), await views(api), await undoing(entry)(api)]),
    ).toEqual([[], [], 404])
    const other = await serving('b', edit)

    renameSync(at('a'), at('moved'))
    expect(await serving('moved', listed)).toEqual([entry])
    cpSync(at('moved'), at('other disk'), { recursive: true })
    rmSync(at('moved'), { recursive: true })
    expect(await serving('other disk', undoing(entry))).toBe(200)
    expect(await serving('b', listed)).toEqual([other])
  })

  test('find the history that was kept under their address alone with the rows that it is about', async () => {
    const { serving, makeFile } = await workplace(true)
    await Promise.all([makeFile('a', 'Ana'), makeFile('b', 'Bo')])
    const once = (api: Api) =>
      api('POST', '/api/data/note', { values: { id: 3, title: 'Once' } }, { 'idempotency-key': 'k' })
    vi.stubEnv('INLAY_STORE_SCOPE', 'file:data.sqlite')
    const entry = await serving('a', (api) => addView(api).then(() => once(api).then(entryOf)))
    vi.stubEnv('INLAY_STORE_SCOPE', undefined)

    expect(await serving('b', listed)).toEqual([])
    await serving('a', async (api) => {
      expect([await listed(api), await views(api)]).toEqual([[entry], ['Mine']])
      expect((await once(api)).headers.get('idempotent-replayed')).toBe('true')
      expect(await undoing(entry)(api)).toBe(200)
    })
  })
})

describe("a folder's own store", () => {
  test.each([
    ['moved', renameSync],
    ['copied', copyFileSync],
  ])('gives no history to another database that is %s over the file', async (_, replace) => {
    const { at, serving, makeFile, warn } = await workplace(false)
    await Promise.all([makeFile('a', 'Ana'), makeFile('b', 'Bo')])
    const entry = await serving('a', (api) => addView(api).then(() => remove(api)))
    copyFileSync(at('a/data.sqlite'), at('backup'))
    replace(at('b/data.sqlite'), at('a/data.sqlite'))
    expect(
      await serving('a', async (api) => [await listed(api), await views(api), await undoing(entry)(api)]),
    ).toEqual([[], ['Mine'], 404])
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('INLAY_STORE_SCOPE="file:data.sqlite"'))

    renameSync(at('backup'), at('a/data.sqlite'))
    vi.stubEnv('INLAY_STORE_SCOPE', 'file:data.sqlite')
    expect(await serving('a', undoing(entry))).toBe(200)
  })

  test('keeps the history of a folder that is copied, and of a file that is restored', async () => {
    const { at, serving, makeFile } = await workplace(false)
    await makeFile('a', 'Ana')
    const removal = await serving('a', remove)
    cpSync(at('a'), at('b'), { recursive: true })
    const change = await serving('b', edit)
    copyFileSync(at('b/data.sqlite'), at('backup'))
    renameSync(at('backup'), at('b/data.sqlite'))
    expect(await serving('b', listed)).toEqual([change, removal])
  })
})

test.each(providers.filter((provider) => provider !== 'sqlite'))(
  'on %s, history outlasts a migration and a restore, and is not given to other data under the same name',
  async (provider) => {
    const { serving } = await workplace(false)
    const database = await createEmptyDatabase(provider)
    onTestFinished(database.drop)
    /** MySQL keeps a table's time of creation to the second. */
    const rebuild = async (statements: string) => {
      if (provider === 'mysql') await database.sql('SELECT SLEEP(1.1)')
      await database.script(statements)
    }
    await database.script(notes('Ana'))
    const removal = await serving('.', remove, database.url)
    await rebuild('ALTER TABLE note ADD CHECK (id > 0)')
    const change = await serving('.', edit, database.url)
    await rebuild(`DROP TABLE note; ${table} INSERT INTO note VALUES (1, 'Edited');`)
    expect(await serving('.', listed, database.url)).toEqual([change, removal])

    await rebuild(`DROP TABLE note; ${table} INSERT INTO note VALUES (1, 'Bo 1');`)
    expect(
      await serving('.', async (api) => [await listed(api), await undoing(removal)(api)], database.url),
    ).toEqual([[], 404])
    expect(await database.sql('SELECT title FROM note')).toEqual([{ title: 'Bo 1' }])
  },
)
