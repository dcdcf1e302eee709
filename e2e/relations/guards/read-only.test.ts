import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'

onEachDatabase({ fixture: 'plans', readOnly: true, served: true }, () => {
  test('a read-only server reads, and refuses every write', async ({ site }) => {
    await site.server.sql(`INSERT INTO "Plan" (id, name) VALUES (1, 'Launch')`)
    expect((await site.get('model')).readOnly).toBe(true)
    expect((await site.read('Plan/1')).label).toBe('Launch')
    await site.turnsDown('POST', 'data/Plan', { values: { name: 'New' } }, 403)
    await site.turnsDown('PATCH', 'data/Plan/1', { values: { name: 'New' } }, 403)
    await site.turnsDown('PATCH', 'data/Plan/1', { relations: { reminders: { create: [{}] } } }, 403)
    await site.turnsDown('DELETE', 'data/Plan/1', undefined, 403)
  })
})
