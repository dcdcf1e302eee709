import { execFileSync } from 'node:child_process'
import { copyFileSync, existsSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { openFixture, type OpenFixture } from '@/e2e/support'
import { connect } from '@/lib/storage/database/connect'

let app: OpenFixture
beforeEach(async () => void (app = await openFixture({ fixture: 'values-related' })))
afterEach(() => app.close())

const file = () => app.url.slice('file:'.length)
const open = (url) => connect({ schema: app.schema, generated: app.generated, url })
const addTag = (name) => app.db.createMany('Tag', [{ name }], ['name'])
// Closing the file in this process would drop the locks that SQLite holds on it.
const bytes = () =>
  execFileSync(process.execPath, ['-e', 'process.stdout.write(fs.readFileSync(process.argv[1]))', file()])

test.each([
  ['a writer', ['BEGIN IMMEDIATE']],
  ['a writer that keeps readers out', ['BEGIN EXCLUSIVE']],
  ['a reader', ['BEGIN', 'SELECT * FROM Tag']],
])('waits for %s in another program without blocking, and leaves no lock behind', async (_, statements) => {
  for (const statement of statements) await app.sql(statement)
  const waiting = Promise.all([addTag('a'), app.db.count('Author', {})])
  await sleep(100)
  await app.sql('COMMIT')
  await waiting
  await addTag('b')
  expect(await app.db.count('Tag', {})).toBe(2)
  await app.script('PRAGMA busy_timeout = 0; BEGIN EXCLUSIVE; COMMIT')
})

test('gives up on a file that stays locked, and works again afterwards', async () => {
  await app.sql('BEGIN IMMEDIATE')
  const results = await Promise.allSettled([addTag('a'), addTag('b')])
  for (const { reason } of results)
    expect(reason).toMatchObject({ kind: 'unavailable', message: expect.stringContaining('locked') })
  await app.sql('COMMIT')
  await addTag('c')
  expect(await app.sql('SELECT name FROM Tag')).toEqual([{ name: 'c' }])
})

test('takes the write lock before the first statement', async () => {
  await app.db.transaction(async () => {
    await expect(app.script('PRAGMA busy_timeout = 0; BEGIN IMMEDIATE')).rejects.toThrow('locked')
  })
})

test('changes no byte when nothing is written', async () => {
  const before = bytes()
  const db = await open(app.url)
  await db.transaction((session) => session.findMany('Author', { select: ['createdAt'], lock: true }))
  await db.close()
  expect(bytes().equals(before)).toBe(true)
})

test('leaves a write-ahead log checkpointed when it closes', async () => {
  await app.sql('PRAGMA journal_mode = WAL')
  const db = await open(app.url)
  await db.createMany('Tag', [{ name: 'checkpointed' }], [])
  await db.close()
  expect(bytes().includes('checkpointed')).toBe(true)
})

test('opens a path with characters that mean something in a URL', async () => {
  const odd = path.join(app.folder, '100% my #1 é?.sqlite')
  copyFileSync(file(), odd)
  const db = await open(`file:${odd}`)
  expect(await db.count('Tag', {})).toBe(0)
  await db.close()
})

test('names a missing file, and does not create it', async () => {
  const missing = path.join(app.folder, 'missing.sqlite')
  await expect(open(`file:${missing}`)).rejects.toThrow(`There is no database file at ${missing}.`)
  expect(existsSync(missing)).toBe(false)
})

test('names a file that is no database', async () => {
  const notes = path.join(app.folder, 'notes.txt')
  writeFileSync(notes, 'Only some notes. '.repeat(100))
  await expect(open(`file:${notes}`)).rejects.toThrow(`${notes} is not a SQLite database file.`)
})
