import wasm from '@prisma/prisma-schema-wasm'
import { expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'

const schemaText = `
generator client {
  provider        = "prisma-client-js"
  engineType      = "binary"
  previewFeatures = ${wasm.preview_features()}
}
model Shelf {
  id    Int    @id
  name  String
  books Book[]
}
model Book {
  id      Int    @id
  title   String
  shelfId Int
  shelf   Shelf  @relation(fields: [shelfId], references: [id])
}`

const sql = `
CREATE TABLE "Shelf" (id INT PRIMARY KEY, name VARCHAR(20) NOT NULL);
CREATE TABLE "Book" (id INT PRIMARY KEY, title VARCHAR(20) NOT NULL, "shelfId" INT NOT NULL REFERENCES "Shelf" (id));
INSERT INTO "Shelf" VALUES (1, 'Top'), (2, 'Low');
INSERT INTO "Book" VALUES (1, 'Emma', 1), (2, 'Kim', 2);`

test.each(providers)('a schema with every preview feature lists and saves on %s', async (provider) => {
  await using app = await openRaw({ provider, sql, schemaText })
  const list = await app.api('GET', '/api/data/Book?sort=shelf.name')
  expect(list.body.rows.map(({ values }) => values.title)).toEqual(['Kim', 'Emma'])
  const relations = { books: { create: [{ values: { id: 3, title: 'Ada' } }] } }
  expect((await app.api('PATCH', '/api/data/Shelf/1', { values: { name: 'High' }, relations })).status).toBe(
    200,
  )
  expect((await app.api('DELETE', '/api/data/Book/1')).status).toBeLessThan(300)
  const stored = 'SELECT title, name FROM "Book" JOIN "Shelf" s ON s.id = "shelfId" ORDER BY title'
  expect(await app.sql(stored)).toEqual([
    { title: 'Ada', name: 'High' },
    { title: 'Kim', name: 'Low' },
  ])
})
