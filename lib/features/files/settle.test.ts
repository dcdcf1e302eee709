import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { placedIn, schemaText, stagedIn } from '@/e2e/files/gallery'
import { openFixture, type OpenFixture } from '@/e2e/support'
import { fileFieldsOf } from '@/lib/model/entities/file-fields'
import { contextOf } from '@/lib/records/access/context'
import { save } from '@/lib/records/write/save'
import { chunksOf } from '@/lib/server/api/chunks'
import { createInlay } from '@/lib/server/inlay'
import { receiveUpload } from './receive'
import { placeUploads, sweepUploads } from './settle'

let fixture: OpenFixture
beforeEach(async () => void (fixture = await openFixture({ schemaText })))
afterEach(() => (vi.useRealTimers(), fixture.close()))

function server(on = {}) {
  const folder = path.join(fixture.folder, 'uploads')
  const config = { files: { folder }, entities: { Gallery: { on, fields: { papers: { file: true } } } } }
  const inlay = createInlay({ ...fixture.inlay, config })
  const context = contextOf(inlay)
  const [column] = fileFieldsOf(inlay.model)
  return {
    inlay,
    folder,
    upload: async (body = new Blob(['text']).stream()) => {
      const chunks = chunksOf(
        new Request('http://localhost', { method: 'POST', body, duplex: 'half' }),
        100,
        '',
      )
      return (await receiveUpload(context, column, { name: 'a.txt', chunks })).path
    },
    save: (name, papers) => save(context, { entity: column.entity, change: { values: { name, papers } } }),
  }
}
const hoursLater = (hours) => vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + hours * 3_600_000 })

test('an upload to one server is saved by another, and by two saves at once', async () => {
  const papers = await server().upload()
  await Promise.all([server().save('A', papers), server().save('B', papers)])
  expect(await fixture.sql('SELECT papers FROM "Gallery"')).toEqual([{ papers }, { papers }])
  expect(placedIn(server().folder)).toEqual([papers])
})

test('an abandoned upload expires, and is then swept', async () => {
  const { inlay, folder, upload, save } = server()
  const papers = await upload()
  await sweepUploads(inlay)
  expect(stagedIn(folder)).toHaveLength(1)
  hoursLater(26)
  await expect(save('A', papers)).rejects.toThrow('expired')
  await sweepUploads(inlay)
  expect(stagedIn(folder)).toEqual([])
})

test('after a crash at the commit, a file is swept unless its row was stored', async () => {
  const { inlay, folder, upload } = server()
  const [stored, lost] = [await upload(), await upload()]
  const ticket = { user: 'local', entity: 'Gallery', field: 'papers' }
  await placeUploads(
    inlay,
    [stored, lost].map((value) => ({ ...ticket, path: value })),
  )
  await fixture.sql(`INSERT INTO "Gallery" (name, papers) VALUES ('A', ?)`, [stored])
  hoursLater(26)
  await sweepUploads(inlay)
  expect([placedIn(folder), stagedIn(folder)]).toEqual([[stored], []])
})

test('nothing is placed for a save rejected at its end, or for a value that a listener replaced', async () => {
  const { folder, upload } = server()
  const papers = await upload()
  await expect(server({ beforeCommit: ({ reject }) => reject('No.') }).save('A', papers)).rejects.toThrow(
    'No.',
  )
  await server({ beforeCreate: ({ set }) => set({ papers: null }) }).save('A', papers)
  expect(placedIn(folder)).toEqual([])
})

test('an upload that breaks off leaves nothing', async () => {
  const { folder, upload } = server()
  const body = new ReadableStream({
    start: (stream) => stream.enqueue(Buffer.from('part')),
    pull: (stream) => stream.error(new Error('reset')),
  })
  await expect(upload(body)).rejects.toThrow('broke off')
  expect(stagedIn(folder)).toEqual([])
})

test('no row is stored when its file cannot be placed', async () => {
  const { folder, upload, save } = server()
  const papers = await upload()
  writeFileSync(path.join(folder, path.dirname(papers)), 'in the way')
  await expect(save('A', papers)).rejects.toThrow('files.folder')
  expect(await fixture.sql('SELECT * FROM "Gallery"')).toEqual([])
})

test('the config names a field that cannot hold a file, and a type that is none', () => {
  const fields = { hidden: { file: true }, poster: { file: { types: ['png'] } } }
  expect(() => createInlay({ ...fixture.inlay, config: { entities: { Gallery: { fields } } } })).toThrow(
    /hidden\.file: a file needs.*poster\.file\.types\[0\]: expected a type/s,
  )
})
