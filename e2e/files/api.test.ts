import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { serveTeam, type Team } from '@/e2e/accounts/team'
import { providers } from '@/e2e/support'
import { config, placedIn, png, schemaText, stagedIn } from './gallery'

describe.each(providers)('%s', (provider) => {
  let team: Team
  let uploads: string
  let admin, editor, viewer
  let made = 0

  beforeAll(async () => {
    team = await serveTeam({ schemaText, config, provider })
    uploads = path.join(team.folder, 'uploads')
    admin = await team.member('admin')
    editor = await team.member('editor')
    viewer = await team.member('viewer')
  })
  afterAll(() => team.close())

  async function upload(user, field: string, name: string, body) {
    const address = `${team.baseUrl}/api/files/${field}?${new URLSearchParams({ name })}`
    const reply = await fetch(address, { method: 'POST', headers: user.headers, body, duplex: 'half' })
    return { status: reply.status, ...(await reply.json()) }
  }
  const get = (user, field: string, query, headers = {}) =>
    fetch(`${team.baseUrl}/api/files/${field}?${new URLSearchParams(query)}`, {
      headers: { ...user.headers, ...headers },
    })
  const bytesOf = async (reply: Response) => Buffer.from(await reply.arrayBuffer())
  const create = (user, values, relations?) =>
    user.call('POST', '/api/data/Gallery', { values: { name: `G${++made}`, ...values }, relations })
  async function withPoster(user, values = {}) {
    const { path: poster } = await upload(user, 'Gallery/poster', 'poster.png', png())
    return { poster, key: (await create(user, { poster, ...values })).body.key }
  }

  test('uploads wait through a dry run and a refusal, and are put in place by the commit', async () => {
    const { path: poster } = await upload(editor, 'Gallery/poster', 'Été.png', png(1))
    const { path: image } = await upload(editor, 'Photo/image', 'a.png', png(2))
    const photos = { photos: { create: [{ values: { caption: 'A', image } }] } }
    await create(editor, { name: 'Taken' })
    const dry = { values: { name: 'Dry', poster } }
    expect((await editor.call('POST', '/api/data/Gallery?dryRun=1', dry)).status).toBe(200)
    expect((await create(editor, { name: 'Taken', poster }, photos)).status).toBe(422)
    expect(placedIn(uploads)).toEqual([])
    expect(await bytesOf(await get(editor, 'Gallery/poster', { path: poster }))).toEqual(png(1))

    const { key } = (await create(editor, { poster }, photos)).body
    expect(await team.sql('SELECT image FROM "Photo"')).toEqual([{ image }])
    expect(placedIn(uploads).sort()).toEqual([poster, image].sort())
    expect(stagedIn(uploads)).toEqual([])
    const reply = await get(viewer, 'Gallery/poster', { key })
    expect(reply.headers.get('content-type')).toBe('image/png')
    expect(await bytesOf(reply)).toEqual(png(1))
    const again = await get(viewer, 'Gallery/poster', { key }, { 'if-none-match': reply.headers.get('etag') })
    expect(again.status).toBe(304)
  })

  test('a type is judged by content, and by name only where there is no signature', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg"/>'
    const before = stagedIn(uploads)
    for (const [name, body] of [
      ['a.png', '<html>'],
      ['a.svg', svg],
      ['a.csv', Buffer.alloc(9)],
      ['a.txt', 'a'],
    ])
      expect((await upload(editor, 'Photo/image', name, body)).errors, name).toMatchObject([{ code: 'type' }])
    expect(stagedIn(uploads)).toEqual(before)
    expect((await upload(editor, 'Photo/image', 'cars.csv', 'BMW,1\n')).type).toBe('text/csv')
    expect((await upload(editor, 'Photo/image', 'page.html', png())).path).toMatch(/\/page\.html\.png$/)
  })

  test('a size limit is refused by name, with or without a declared length, and leaves nothing', async () => {
    const before = stagedIn(uploads)
    const large = Buffer.alloc(1024 * 1024 + 1)
    for (const [field, body, limit] of [
      ['Gallery/poster', Buffer.alloc(20_001), 'file.maxBytes'],
      ['Gallery/papers', large, 'limits.uploadBytes'],
      ['Gallery/papers', new Blob([large]).stream(), 'limits.uploadBytes'],
    ]) {
      const reply = await upload(editor, field, 'a.bin', body)
      expect(reply).toMatchObject({ status: 413, errors: [{ message: expect.stringContaining(limit) }] })
    }
    expect(stagedIn(uploads)).toEqual(before)
    expect((await upload(editor, 'Gallery/papers', 'a.bin', large.subarray(1))).status).toBe(201)
  })

  test('pages and drawings are downloaded, never shown, and names stay text', async () => {
    for (const name of [
      'a.html',
      'a.svg',
      'a.png',
      '../../up.txt',
      '.env',
      'a";\r\nx: 1 é.txt',
      'é'.repeat(400),
    ]) {
      const { path: papers } = await upload(editor, 'Gallery/papers', name, '<script>1</script>')
      expect(papers).toMatch(/^[\da-f]{24}\/[^./][^/"\r\n]*$/)
      const { headers } = await get(editor, 'Gallery/papers', {
        key: (await create(editor, { papers })).body.key,
      })
      expect(headers.get('content-type')).toBe('application/octet-stream')
      expect(headers.get('content-disposition')).toMatch(
        /^attachment; filename="[\w.-]+"(; filename\*=UTF-8''[%\w]+)?$/,
      )
      expect(headers.get('content-security-policy')).toContain('sandbox')
    }
  })

  test('a file is as private as its record and its field', async () => {
    const secret = await withPoster(admin, { hidden: true })
    for (const query of [{ key: secret.key }, { path: secret.poster }]) {
      expect((await get(editor, 'Gallery/poster', query)).status).toBe(404)
      expect((await get(admin, 'Gallery/poster', query)).status).toBe(200)
    }
    const open = await withPoster(editor)
    expect((await get(editor, 'Gallery/poster', { key: open.key, path: secret.poster })).status).toBe(404)
    const { path: papers } = await upload(editor, 'Gallery/papers', 'a.txt', 'text')
    const { key } = (await create(editor, { papers })).body
    expect((await get(viewer, 'Gallery/papers', { key })).status).toBe(404)
    expect((await upload(viewer, 'Gallery/poster', 'a.png', png())).status).toBe(403)
  })

  test("nobody gains a file by copying its path, nor another's upload, nor a way round a type", async () => {
    const { poster: hidden } = await withPoster(admin, { hidden: true })
    const { path: waiting } = await upload(admin, 'Gallery/poster', 'a.png', png())
    const { path: text } = await upload(editor, 'Gallery/papers', 'a.txt', 'text')
    for (const poster of [hidden, `/${hidden}`, waiting, text, 'nothing.png']) {
      const { body } = await create(editor, { poster })
      expect(body.errors, poster).toMatchObject([{ code: 'file', path: ['values', 'poster'] }])
    }
    expect((await get(editor, 'Gallery/poster', { path: waiting })).status).toBe(404)
    expect((await editor.call('POST', '/api/import/Gallery', `name,poster\nI,${hidden}\n`)).status).toBe(422)
    const { key } = await withPoster(editor)
    const bulk = { keys: [key], change: { values: { poster: hidden } } }
    expect((await editor.call('POST', '/api/bulk/Gallery', bulk)).status).toBe(422)
  })

  test('values from before are kept and served, but none leads out of the folder', async () => {
    mkdirSync(path.join(uploads, 'old'))
    writeFileSync(path.join(uploads, 'old/a.txt'), 'old')
    symlinkSync(team.schemaPath, path.join(uploads, 'old/link.txt'))
    const outside = ['../schema.prisma', team.schemaPath, 'old/link.txt', 'old', '..\\schema.prisma']
    const staged = `.staging/${stagedIn(uploads)[0]}`
    for (const papers of ['/old/a.txt', 'https://example.com/a.txt', staged, ...outside]) {
      if (outside.includes(papers)) expect((await create(admin, { papers })).status, papers).toBe(422)
      const { key } = (await create(admin, {})).body
      await team.sql(`UPDATE "Gallery" SET papers = ? WHERE id = ${key}`, [papers])
      expect((await get(admin, 'Gallery/papers', { key })).status, papers).toBe(
        papers === '/old/a.txt' ? 200 : 404,
      )
      const edited = await admin.call('PATCH', `/api/data/Gallery/${key}`, {
        values: { name: `E${key}`, papers },
      })
      expect(edited.body.values.papers).toBe(papers)
    }
  })

  test('a copy, an undo and an import of an export all find their file', async () => {
    const { key, poster } = await withPoster(editor, { name: 'Original' })
    const copy = (await editor.call('GET', `/api/duplicate/Gallery/${key}`)).body
    const copied = await create(editor, { poster: copy.values.poster })
    expect(copied.body.values.poster).toBe(poster)
    await editor.call('DELETE', `/api/data/Gallery/${copied.body.key}`)

    const { headers } = await editor.call('DELETE', `/api/data/Gallery/${key}`)
    expect((await editor.call('POST', `/api/history/${headers['inlay-entry']}/undo`, {})).status).toBe(200)
    expect(await bytesOf(await get(editor, 'Gallery/poster', { key }))).toEqual(png())

    const { raw } = await admin.call('GET', `/api/export/Gallery?format=csv&where.id.eq=${key}`)
    await admin.call('DELETE', `/api/data/Gallery/${key}`)
    expect((await admin.call('POST', '/api/import/Gallery', raw)).status).toBe(200)
    expect(await team.sql(`SELECT poster FROM "Gallery" WHERE name = 'Original'`)).toEqual([{ poster }])
    expect(readFileSync(path.join(uploads, poster))).toEqual(png())
  })
})
