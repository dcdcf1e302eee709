import { onTestFinished } from 'vitest'
import { userWith } from '@/e2e/rules/harness'
import { openFixture } from '@/e2e/support'
import { contextOf } from '@/lib/records/access/context'
import { listRows } from '@/lib/records/read/list'
import { entityNamed } from '@/lib/records/read/model'
import { readRecord } from '@/lib/records/read/record'
import { remove, save } from '@/lib/records/write/save'
import { createInlay } from '@/lib/server/inlay'
import { seedDesk } from './desk-rows'

export async function openDesk(provider) {
  const fixture = await openFixture({ fixture: 'desk', provider })
  await seedDesk(fixture.db)
  return fixture
}

export async function deskForTest(provider) {
  const fixture = await openDesk(provider)
  onTestFinished(() => fixture.close())
  return fixture
}

/** Inlay with this config. Each call takes a new context, as a request does. */
export function using(fixture, config = {}, user = userWith('admin', 'ann')) {
  const inlay = createInlay({ ...fixture.inlay, config })
  const context = () => contextOf(inlay, user)
  const on =
    (work) =>
    async (name, ...rest) => {
      await inlay.drift.ready()
      const current = context()
      return work(current, entityNamed(current, name), ...rest)
    }
  return {
    inlay,
    context,
    list: on((current, entity, query = '') => listRows(current, entity, new URLSearchParams(query))),
    read: on((current, entity, key) => readRecord(current, entity, key)),
    save: on((current, entity, key, change) => save(current, { entity, key, change })),
    remove: on((current, entity, key) => remove(current, { entity, key })),
  }
}
