import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import ensureBuilt from '@/e2e/support/build'
import { openDriver } from '@/e2e/support/drivers'
import { cacheFolder } from '@/e2e/support/folders'
import { configText } from '@/lib/cli/init/config-text'
import { writeConfig } from '@/lib/cli/init/write-config'
import { loadConfig } from '@/lib/cli/project/inlay-config'
import { loadSchema } from '@/lib/cli/project/schema-files'
import { checkConfig } from '@/lib/model/checks/check'
import { buildModel } from '@/lib/model/inference/build'
import { readSchema } from '@/lib/model/schema/read'
import { fingerprint, projectFolder, sqliteSchema } from './project-folder'

beforeAll(() => void ensureBuilt())

const schema = `${sqliteSchema('url = "file:dev.db"')}
model Member {\n id Int @id\n password String?\n apiToken String?\n deletedAt DateTime?\n}
model Hook {\n id Int @id\n secret String\n}
model Page {\n id Int @id\n deletedAt DateTime?\n}`

async function enter(files: Record<string, string>) {
  const [folder, before] = [await projectFolder(files), process.cwd()]
  vi.stubEnv('INLAY_CACHE_DIR', cacheFolder)
  vi.spyOn(console, 'log').mockReturnValue()
  process.chdir(folder)
  onTestFinished(() => process.chdir(before))
  return folder
}

test('with no database, writes a config that changes nothing until its suggestions are taken', async () => {
  await enter({
    'package.json': '{ "workspaces": ["db"] }',
    'db/package.json': '{}',
    'db/schema.prisma': schema,
  })
  const file = await writeConfig({})
  expect(file).toBe(path.resolve('db/inlay.config.ts'))
  const read = readSchema(loadSchema('db/schema.prisma').prepared)
  const modelNow = async () => {
    const { value } = await loadConfig(file)
    checkConfig(read, value)
    return buildModel(read, value, false)
  }
  expect(await modelNow()).toEqual(buildModel(read, {}, false))

  const text = readFileSync(file, 'utf8')
  expect(text).toContain('Hook: { fields: { secret: secret } },')
  expect(text).not.toContain('Note')
  writeFileSync(file, text.replace(/^( +)\/\/ /gm, '$1'))
  const { entities } = await modelNow()
  const settled = entities.filter(({ softDelete }) => softDelete && !softDelete.guessed)
  expect(settled.map(({ name }) => name).sort()).toEqual(['Member', 'Page'])
  expect(entities.flatMap(({ fields }) => fields.flatMap(({ hash }) => hash ?? []))).toEqual(['bcrypt'])
})

test('suggests the hash that is stored, and quotes none', async () => {
  const folder = await enter({ 'schema.prisma': schema, 'dev.db': '' })
  const { sql, end } = await openDriver('sqlite', `file:${folder}/dev.db`)
  await sql('CREATE TABLE Member (id INTEGER PRIMARY KEY, password TEXT, apiToken TEXT, deletedAt DATETIME)')
  await sql(`INSERT INTO Member (password) VALUES (NULL), (''), (''), ('$argon2id$v=19$salt')`)
  await end()
  const text = readFileSync(await writeConfig({}), 'utf8')
  expect(text).toContain("// password: { hash: 'argon2id' }, // as the stored hashes are")
  expect(text).not.toContain('salt')
})

test.each(['inlay.config.mjs', 'prisma/inlay.config.cts'])(
  'leaves %s alone, and adds no other',
  async (name) => {
    const folder = await enter({ 'prisma/schema.prisma': schema, [name]: 'mine' })
    const before = fingerprint(folder)
    expect(await writeConfig({})).toBe(path.resolve(name))
    expect(fingerprint(folder)).toEqual(before)
  },
)

test('writes nothing where there is no project', async () => {
  await enter({})
  vi.stubEnv('DATABASE_URL', '')
  await expect(writeConfig({})).rejects.toThrow('no Prisma schema')
  expect(existsSync('inlay.config.ts')).toBe(false)
})

test('keeps odd names as they are', async () => {
  await enter({ 'schema.prisma': schema })
  const model = buildModel(readSchema(loadSchema('schema.prisma').prepared), {}, false)
  const names = ['__proto__', "it's\n\u2028", 'Größe', 'a\\"b']
  const entities = names.flatMap((name) =>
    model.entities.filter((each) => each.name === 'Member').map((each) => ({ ...each, name })),
  )
  writeFileSync('inlay.config.ts', configText({ ...model, entities }))
  const { value } = await loadConfig('inlay.config.ts')
  expect(Object.keys((value as { entities: object }).entities)).toEqual(names)
})
