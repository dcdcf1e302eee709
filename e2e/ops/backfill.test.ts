import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { openFixture, providers } from '@/e2e/support'
import { backfill } from '@/lib/features/backfill/backfill'
import { createInlay } from '@/lib/server/inlay'

const schemaText = `model Post {
  id Int @id
  shop Int
  title String
  slug String? @db.VarChar(40)
  createdAt DateTime?
  updatedAt DateTime?
  editedAt DateTime @updatedAt
  updatedBy String?
  version Int @default(1)
  @@unique([shop, slug])
}`

const [early, late] = ['2020-01-02T03:04:05.678Z', '2021-01-02T03:04:05.678Z']

const post = {
  fields: { slug: { slugFrom: ['title'] } },
  timestamps: true,
  blame: true,
  version: 'version',
  validate: z.never(),
  on: { beforeUpdate: ({ set }) => set({ title: 'Changed by a listener' }) },
}

describe.each(providers)('a backfill on %s', (provider) => {
  async function open(rows, settings = {}) {
    const fixture = await openFixture({ schemaText, provider })
    onTestFinished(() => fixture.close())
    await fixture.db.createMany(
      'Post',
      rows.map((row, at) => ({ id: at + 1, shop: 1, editedAt: early, ...row })),
      [],
    )
    const inlay = createInlay({ ...fixture.inlay, config: { entities: { Post: { ...post, ...settings } } } })
    const kinds = []
    inlay.plugins.saves.history = (_, { kind }) => ({ committed: async () => void kinds.push(kind) })
    const run = async (options = {}) => (await backfill(inlay, { batchRows: 3, ...options }).next()).value
    const stored = (columns) => fixture.sql(`SELECT ${columns} FROM "Post" ORDER BY "id"`)
    const slugs = async () => (await stored('"slug"')).map(({ slug }) => slug)
    return { fixture, run, stored, slugs, kinds }
  }

  test('fills what is empty, in batches, and changes nothing else', async () => {
    const { fixture, run, stored, slugs, kinds } = await open([
      { title: 'Crème Brûlée', createdAt: early, updatedAt: late },
      { title: 'Other', slug: 'creme-brulee-2', createdAt: early },
      { title: 'Creme brulee', updatedAt: late },
      { title: 'Crème Brûlée', slug: '' },
      { title: 'Crème Brûlée', shop: 2 },
      { title: ' ', createdAt: early, updatedAt: early },
    ])
    const rest = '"title", "editedAt", "updatedBy", "version"'
    const before = await stored(rest)
    const progress = []
    const outcome = await run({ report: ({ done, total }) => progress.push([done, total]) })

    expect(await slugs()).toEqual([
      'creme-brulee',
      'creme-brulee-2',
      'creme-brulee-3',
      'creme-brulee-4',
      'creme-brulee',
      null,
    ])
    expect(await stored(rest)).toEqual(before)
    const stamps = await fixture.db.findMany('Post', { select: ['createdAt', 'updatedAt'], take: 4 })
    expect(stamps.map(Object.values)).toEqual([
      [early, late],
      [early, early],
      [late, late],
      [expect.any(String), stamps[3].createdAt],
    ])
    expect(progress).toEqual([
      [3, 6],
      [6, 6],
    ])
    expect(kinds).toEqual(['backfill', 'backfill'])
    expect([outcome.filled.get('slug').rows, outcome.left.get('slug'), outcome.problems]).toEqual([4, 1, []])
  })

  test('a dry run counts the same, and stores nothing', async () => {
    const { run, stored, kinds } = await open([{ title: 'One' }, { title: 'Two', createdAt: early }])
    const before = await stored('*')
    const { filled } = await run({ dryRun: true })
    expect([...filled].map(([name, { rows }]) => [name, rows])).toEqual([
      ['slug', 2],
      ['createdAt', 1],
      ['updatedAt', 2],
    ])
    expect([await stored('*'), kinds]).toEqual([before, []])
  })

  test('goes on from where it was stopped', async () => {
    const { run, slugs } = await open(Array.from({ length: 20 }, () => ({ title: 'Same' })))
    await expect(run({ batchRows: 8, report: () => JSON.parse('stop') })).rejects.toThrow()
    expect((await slugs()).filter(Boolean)).toHaveLength(8)
    expect((await run()).total).toBe(12)
    expect(await slugs()).toEqual(Array.from({ length: 20 }, (_, at) => (at ? `same-${at + 1}` : 'same')))
  })

  test('a refused row is named, and holds back no other', async () => {
    const slug = { slugFrom: ['title'], validate: z.string().min(3, 'Too short.') }
    const { run, slugs } = await open([{ title: 'One' }, { title: 'X' }, { title: 'One' }], {
      fields: { slug },
    })
    expect((await run()).problems).toEqual(['Row 2: Too short.'])
    expect(await slugs()).toEqual(['one', null, 'one-2'])
  })
})
