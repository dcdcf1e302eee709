import type { Session } from '@/lib/storage/database/types'

/** Ann is 1, Bob 2 and Cy 3. */
export async function seedDesk(db: Session) {
  const people = ['Ann', 'Bob', 'Cy'].map((name) => ({ name, email: `${name.toLowerCase()}@example.com` }))
  const tickets = [
    ['Hum', 'OPEN', '1000000.1', '2024-01-31T23:59:59.999Z', 1, 2],
    ['Skip', 'OPEN', '-1000000', '2024-02-01T00:00:00.000Z', 2, 1],
    ['Warp', 'WAITING', '0.2', '2024-02-29T12:00:00.000Z', 2, 2],
    ['Dust', 'CLOSED', null, '2024-04-10T08:00:00.000Z', 1, null],
    ['Pop', 'OPEN', '5', null, 3, null],
  ].map(([subject, status, cost, openedAt, reporterId, engineerId]) => ({
    subject,
    status,
    cost,
    openedAt,
    reporterId,
    engineerId,
  }))
  await db.createMany('Person', people, [])
  await db.createMany('Ticket', tickets, [])
  await db.createMany('Reply', [{ ticketId: 1, body: 'Looking' }], [])
  await db.createMany('Tag', [{ name: 'audio' }], [])
  await db.addLinks('Ticket', 'tags', [[{ id: 1 }, { id: 1 }]])
}
