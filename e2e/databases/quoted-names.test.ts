import { expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'

const sql = `CREATE TABLE "a""b\`c" (id INT PRIMARY KEY, "size 5""" INT UNIQUE, "it's \`x\`?" VARCHAR(9));
  CREATE TABLE part (id INT PRIMARY KEY, "of""\`" INT, FOREIGN KEY ("of""\`") REFERENCES "a""b\`c" (id))`

const schemaText = String.raw`
  model a_b_c {
    id Int @id
    size_5_ Int? @unique @map("size 5\"")
    it_s__x__ String? @map("it's ${'`x`'}?")
    part part[]
    @@map("a\"b${'`'}c")
  }
  model part {
    id Int @id
    of__ Int? @map("of\"${'`'}")
    a_b_c a_b_c? @relation(fields: [of__], references: [id])
  }`

test.each(
  providers.flatMap(
    (provider) =>
      [
        [provider, 'no', undefined],
        [provider, 'a', schemaText],
      ] as const,
  ),
)(
  'names with quotes and backticks are read and written on %s with %s schema',
  async (provider, _, schemaText) => {
    await using app = await openRaw({ provider, sql, schemaText })
    const created = await app.api('POST', '/api/data/a_b_c', {
      values: { id: 1, size_5_: 2 },
      relations: { part: { create: [{ values: { id: 1 } }] } },
    })
    expect(created.body).toMatchObject({ key: '1' })
    await app.api('PATCH', '/api/data/a_b_c/1', { values: { size_5_: 3, it_s__x__: 'new' } })
    expect(await app.sql('SELECT * FROM "a""b`c"')).toEqual([{ id: 1, 'size 5"': 3, "it's `x`?": 'new' }])
    const listed = await app.api('GET', '/api/data/part?where.a_b_c.it_s__x__.contains=NE&sort=a_b_c.size_5_')
    expect(listed.body).toMatchObject({ rows: [{ key: '1' }] })
    const repeated = await app.api('POST', '/api/data/a_b_c', { values: { id: 2, size_5_: 3 } })
    expect(repeated.body.errors).toMatchObject([{ path: ['values', 'size_5_'] }])
    await app.api('DELETE', '/api/data/part/1')
    expect(await app.sql('SELECT * FROM part')).toEqual([])
  },
)
