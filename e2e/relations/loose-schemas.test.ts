import { expect } from 'vitest'
import { onEachDatabase, test } from './each-database'
import { keysOf, labels, named, pageOf, type Site } from './site'

const schemaText = `
model Box {
  id    Int    @id @default(autoincrement())
  name  String
  steps Step[]
  cards Card[]
}

model Step {
  id       Int    @id @default(autoincrement())
  name     String
  position Int?
  boxId    Int
  box      Box    @relation(fields: [boxId], references: [id], onDelete: Cascade)
}

model Card {
  id    Int    @id @default(autoincrement())
  name  String
  boxId Int    @default(900000)
  box   Box    @relation(fields: [boxId], references: [id], onDelete: SetDefault)
}`

async function boxWithPositions(site: Site, position: number | null) {
  const saved = await site.create('Box', { values: { name: 'Kit' }, relations: { steps: named(...'abc') } })
  await site.server.sql('UPDATE "Step" SET "position" = ?', [position])
  const edit = async (steps: object) =>
    labels(pageOf(await site.update(`Box/${saved.key}`, { relations: { steps } }), 'steps'))
  return { keys: keysOf(saved, 'steps'), edit }
}

onEachDatabase({ schemaText }, () => {
  for (const position of [null, 0]) {
    test(`rows whose positions are all ${position} can be reordered`, async ({ site }) => {
      const {
        keys: [a, , c],
        edit,
      } = await boxWithPositions(site, position)
      expect(await edit({ order: [c, a] })).toEqual([...'cba'])
    })

    test(`a new row goes after rows whose positions are all ${position}`, async ({ site }) => {
      const { edit } = await boxWithPositions(site, position)
      expect(await edit(named('d'))).toEqual([...'abcd'])
    })
  }

  test('a change cannot delete the record that it is made to', async ({ site }) => {
    const {
      keys: [key],
    } = await boxWithPositions(site, 1)
    const box = { update: { relations: { steps: { remove: [key] } } } }
    await site.turnsDown('PATCH', `data/Step/${key}`, { values: { name: 'edited' }, relations: { box } }, 422)
  })

  test('a delete does what its impact says of references with a default', async ({ site }) => {
    await site.add('Box', { id: 900_000, name: 'Spare' })
    const key = await site.add('Box', { name: 'Kit' }, { cards: named('Ace') })
    // InnoDB takes SET DEFAULT for RESTRICT.
    const blocked = site.server.provider === 'mysql'
    const { groups } = await site.get(`impact/Box/${key}`)
    expect(groups).toMatchObject([{ entity: 'Card', effect: blocked ? 'block' : 'unlink', count: 1 }])
    await site.call('DELETE', `data/Box/${key}`, undefined, blocked ? 409 : 204)
    expect(await site.lines('Card', 'name boxId>Box.name')).toEqual([blocked ? 'Ace Kit' : 'Ace Spare'])
  })
})
