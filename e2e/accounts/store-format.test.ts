import { readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { createEmptyDatabase, providers, serve } from '@/e2e/support'
import { passwordSignIn } from '@/lib/features/accounts/sign-in/by-password'
import { tokenOwner } from '@/lib/features/accounts/tokens'
import { steps } from '@/lib/storage/store/format'
import { openStore } from '@/lib/storage/store/open'
import { password } from './client'

const formatOne = readFileSync(path.join(import.meta.dirname, 'store-format-1.sql'), 'utf8')

test.each(providers.filter((provider) => provider !== 'mysql'))(
  'a store of format 1 on %s opens with its secrets, passwords, tokens and views',
  async (provider) => {
    const database = await createEmptyDatabase(provider)
    const inSchema = provider === 'sqlite' ? '' : 'CREATE SCHEMA inlay; SET search_path = inlay;'
    await database.script(inSchema + formatOne)
    const store = await openStore(
      provider === 'sqlite' ? { file: database.url.slice('file:'.length) } : { url: database.url },
    )
    onTestFinished(() => store.close().then(database.drop))

    expect(store.secrets).toEqual({ signIn: '11'.repeat(32), keys: Buffer.alloc(32, 0x22) })
    expect(await store.db.selectFrom('inlay_migration').selectAll().execute()).toHaveLength(steps.length)
    expect(await tokenOwner(store, 'inlay_example')).toMatchObject({
      email: 'ana@example.com',
      role: 'editor',
    })
    expect(await store.db.selectFrom('saved_view').selectAll().execute()).toMatchObject([
      { entity: 'Order', name: 'Paid', query: 'where.status.eq=PAID', privateTo: null },
    ])
    const method = passwordSignIn({ store, config: {} }, 'http://localhost')
    expect(await method.signIn('ana@example.com', password)).toMatchObject({ token: expect.any(String) })
  },
)

test.runIf(providers.includes('postgresql'))(
  'a store that shares the served database is not shown as its tables',
  async () => {
    const database = await createEmptyDatabase('postgresql')
    await database.script('CREATE TABLE note (id int PRIMARY KEY)')
    await (await openStore({ url: database.url })).close()
    const server = await serve([database.url], { env: { INLAY_STORE_URL: database.url } })
    onTestFinished(() => server.close().then(database.drop))
    expect((await server.api('GET', '/api/model')).body.entities.map(({ name }) => name)).toEqual(['note'])
  },
)
