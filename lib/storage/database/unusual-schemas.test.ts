import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { openFixture, providers, type OpenFixture } from '@/e2e/support'

const schemaText = `
datasource db {
  provider     = "sqlite"
  relationMode = "prisma"
}
generator client {
  provider        = "prisma-client"
  previewFeatures = ["views"]
}
model Folder {
  id    BigInt @id
  notes Note[]
  pins  Pin[]
}
model Note {
  id       Int    @id
  folderId BigInt
  folder   Folder @relation(fields: [folderId], references: [id], onDelete: Cascade)
}
model Pin {
  id       Int    @id
  folderId BigInt
  folder   Folder @relation(fields: [folderId], references: [id], onDelete: Restrict)
}
model Place {
  id    Int                 @id
  name  String
  shape Unsupported("text")
}
view Tally {
  folderId BigInt
  notes    Int
}`

const big = '9007199254740993'
const ddl = `
CREATE TABLE "Folder" (id BIGINT PRIMARY KEY);
CREATE TABLE "Note" (id INT PRIMARY KEY, "folderId" BIGINT NOT NULL);
CREATE TABLE "Pin" (id INT PRIMARY KEY, "folderId" BIGINT NOT NULL);
CREATE TABLE "Place" (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL, shape TEXT NOT NULL);
CREATE VIEW "Tally" AS SELECT "folderId", COUNT(*) AS notes FROM "Note" GROUP BY "folderId";
INSERT INTO "Folder" VALUES (1), (2), (${big});
INSERT INTO "Note" VALUES (1, 1), (2, ${big}), (3, ${big}), (4, 2);
INSERT INTO "Pin" VALUES (1, 1);
INSERT INTO "Place" VALUES (1, 'here', 'round');`

describe.each(providers)('unusual schemas on %s', (provider) => {
  let app: OpenFixture
  beforeAll(async () => void (app = await openFixture({ schemaText, provider, ddl })))
  afterAll(() => app.close())

  test('a view with no key is paged, filtered and counted', async () => {
    const query = { select: ['folderId', 'notes'], where: { notes: { gt: 1 } }, take: 5, lock: true }
    expect(await app.db.findMany('Tally', query)).toEqual([{ folderId: big, notes: 2 }])
    expect(await app.db.count('Tally', {}, 2)).toBe(2)
  })

  test('a model with a required Unsupported column is read and updated', async () => {
    expect(await app.db.updateMany('Place', { id: 1 }, { name: 'there' })).toBe(1)
    expect(await app.db.findMany('Place', { select: ['name'] })).toEqual([{ name: 'there' }])
  })

  test('without foreign keys, a delete still cascades or is refused', async () => {
    await expect(app.db.deleteMany('Folder', { id: '1' })).rejects.toMatchObject({ kind: 'foreignKey' })
    expect(await app.db.deleteMany('Folder', { id: { in: [big, '7'] } })).toBe(1)
    expect(await app.sql('SELECT id FROM "Note" ORDER BY id')).toEqual([{ id: 1 }, { id: 4 }])
  })

  test('without foreign keys, a changed key still reaches the children', async () => {
    expect(await app.db.updateMany('Folder', { id: '2' }, { id: '22' })).toBe(1)
    expect(await app.sql('SELECT "folderId" FROM "Note" WHERE id = 4')).toEqual([{ folderId: 22 }])
  })
})
