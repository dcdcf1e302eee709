import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { clientOf } from '@/e2e/accounts/client'
import { accountIn, storeIn } from '@/e2e/accounts/team'
import { createEmptyDatabase, providers, serveFixture } from '@/e2e/support'
import { openStore } from '@/lib/storage/store/open'

const schemaText = 'model Clerk {\n id Int @id\n name String\n pay Int\n}\nmodel Audit {\n id Int @id\n}'
const config = `const admins = ({ user }) => user.role === 'admin'
export default { entities: { Clerk: { fields: { pay: { access: { read: admins } } } }, Audit: { access: { read: admins } } } }`
const address = '/api/views/Clerk'

describe.each(providers.filter((provider) => provider !== 'mysql'))('with a store on %s', (provider) => {
  let app, store, storeDatabase, viewer, editor, admin

  async function member(role: string) {
    const account = await accountIn(store, role, undefined, `The ${role}`)
    return { ...account, ...(await clientOf(app.baseUrl).signIn(account.email)) }
  }
  const save = (who, view: object) => who.call('POST', address, { query: 'sort=name', ...view })
  const seenBy = async (who) => (await who.call('GET', address)).body.views.map(({ name }) => name)
  const stored = () => store.db.selectFrom('saved_view').selectAll().orderBy('name').execute()

  beforeAll(async () => {
    storeDatabase = provider === 'sqlite' ? undefined : await createEmptyDatabase(provider)
    app = await serveFixture({
      schemaText,
      config,
      env: storeDatabase && { INLAY_STORE_URL: storeDatabase.url },
    })
    store = await (storeDatabase ? openStore({ url: storeDatabase.url }) : storeIn(app.folder))
    admin = await member('admin')
    editor = await member('editor')
    viewer = await member('viewer')
  })
  beforeEach(() => store.db.deleteFrom('saved_view').execute())
  afterAll(async () => {
    await Promise.all([store.close(), app.close()])
    await storeDatabase?.drop()
  })

  test('a private view is its author’s alone, and keeps no page', async () => {
    const { status, body } = await save(viewer, { name: ' Mine ', query: 'where.name.eq=é%26&last=1&q=a' })
    expect(status).toBe(201)
    expect([await seenBy(viewer), await seenBy(admin)]).toEqual([['Mine'], []])
    for (const method of ['PATCH', 'DELETE'])
      expect(
        (await admin.call(method, `${address}/${body.id}`, method === 'PATCH' ? {} : undefined)).status,
      ).toBe(404)
    expect((await viewer.call('PATCH', `${address}/${body.id}`, { shared: true })).status).toBe(403)
    expect(await stored()).toMatchObject([
      { name: 'Mine', query: 'q=a&where.name.eq=%C3%A9%26', privateTo: viewer.id },
    ])
  })

  test('a shared view is seen by all, and changed by its author or an admin', async () => {
    const { body } = await save(editor, { name: 'Ours', shared: true })
    const rename = async (who, name: string) =>
      (await who.call('PATCH', `${address}/${body.id}`, { name })).status
    expect((await viewer.call('GET', address)).body).toEqual({
      canShare: false,
      views: [
        {
          id: body.id,
          name: 'Ours',
          query: 'sort=name',
          shared: true,
          author: 'The editor',
          editable: false,
        },
      ],
    })
    expect([await rename(editor, 'A'), await rename(admin, 'B'), await rename(viewer, 'C')]).toEqual([
      200, 200, 403,
    ])
    expect(await stored()).toMatchObject([
      { name: 'B', query: 'sort=name', privateTo: null, authorId: editor.id },
    ])
  })

  test('a view gives away no field or entity that is hidden', async () => {
    await save(admin, { name: 'Well paid', query: 'where.pay.gt=9', shared: true })
    expect([await seenBy(admin), await seenBy(editor)]).toEqual([['Well paid'], []])
    expect((await editor.call('GET', '/Clerk')).raw).not.toContain('Well paid')
    expect((await save(editor, { name: 'Guess', query: 'sort=pay' })).status).toBe(422)
    expect(await editor.statusOf('/api/views/Audit')).toBe(404)
  })

  test('bad input is refused with its cause, and stores nothing', async () => {
    await save(editor, { name: 'Taken' })
    for (const [view, cause] of [
      [{ name: 'TAKEN' }, 'already a view'],
      [{ name: ' ' }, 'Enter a name'],
      [{ name: 'a\0b' }, 'control characters'],
      [{ name: 'x', query: 'columns=nmae' }, 'no field "nmae"'],
      [{ name: 'x', query: 'where.id.eq=one' }, '"one"'],
      [{ name: 'x', query: 'srot=name' }, '"srot"'],
      [{ name: 'x', shared: 'yes' }, 'true or false'],
    ] as const) {
      const { status, body } = await save(editor, view)
      expect([status, body.errors[0].message]).toEqual([422, expect.stringContaining(cause)])
    }
    expect(await stored()).toHaveLength(1)
  })

  test('private views go with their account, and shared ones stay', async () => {
    const leaver = await member('editor')
    await save(leaver, { name: 'Private' })
    await save(leaver, { name: 'Shared', shared: true })
    await admin.call('DELETE', `/api/accounts/${leaver.id}`)
    expect(await stored()).toMatchObject([{ name: 'Shared', authorId: null }])
    expect(await seenBy(viewer)).toEqual(['Shared'])
  })
})
