import { describe, expect, onTestFinished, test } from 'vitest'
import { z } from 'zod'
import { refused, userWith } from '@/e2e/rules/harness'
import { openFixture, providers } from '@/e2e/support'
import { loadDashboard } from '@/lib/features/dashboard/load'
import { schemaReport } from '@/lib/features/drift/report'
import { survey } from '@/lib/features/drift/survey'
import { deskForTest, using } from './desk'

const reportOf = (desk) => schemaReport(desk.context(), desk.inlay.drift)

describe.each(providers)('drift on %s', (provider) => {
  async function drifted(statements, config = {}) {
    const fixture = await deskForTest(provider)
    for (const statement of statements) await fixture.sql(statement)
    const desk = using(fixture, config)
    await desk.inlay.drift.refresh()
    const subjects = async () =>
      (await fixture.sql('SELECT "subject" FROM "Ticket" ORDER BY "id"')).map((row) => row.subject)
    return { ...desk, fixture, subjects }
  }

  test('a missing column closes its entity by name, while others still read and link its rows', async () => {
    const desk = await drifted(['ALTER TABLE "Person" DROP COLUMN "nick_name"'], {
      entities: {
        Person: { label: '{name} {nickname}' },
        Ticket: { list: { columns: ['subject', 'reporter.nickname'] } },
      },
    })
    expect(await refused(desk.list('Person'))).toMatchObject({
      status: 503,
      code: 'drift',
      message: 'The table "Person" has no column "nick_name". A migration may be pending.',
    })
    expect((await desk.list('Ticket')).rows[0].relations.reporter.label).toBe('Ann')
    await desk.save('Ticket', undefined, {
      values: { subject: 'New' },
      relations: { reporter: { link: '2' } },
    })
    expect(await desk.subjects()).toContain('New')

    await desk.fixture.sql('ALTER TABLE "Person" ADD COLUMN "nick_name" VARCHAR(50)')
    expect((await desk.list('Person')).rows).toHaveLength(3)
  })

  test("a child's missing column leaves its parent editable, and the child unwritten", async () => {
    const desk = await drifted(['ALTER TABLE "Reply" DROP COLUMN "mood"'])
    expect((await desk.read('Ticket', '1')).relations.replies.rows[0].values.body).toBe('Looking')
    await desk.save('Ticket', '1', { values: { subject: 'Edited' } })
    const nested = {
      values: { subject: 'Lost' },
      relations: { replies: { create: [{ values: { body: 'x' } }] } },
    }
    expect((await refused(desk.save('Ticket', '1', nested))).message).toContain('no column "mood"')
    expect((await desk.subjects())[0]).toBe('Edited')
    expect(await desk.fixture.sql('SELECT "body" FROM "Reply"')).toEqual([{ body: 'Looking' }])
  })

  test('a delete or a rule that needs a missing table fails, and is never skipped', async () => {
    const moved = ['ALTER TABLE "Reply" RENAME TO "OldReply"']
    const desk = await drifted(moved, { entities: { Ticket: { list: { columns: ['subject', 'replies'] } } } })
    expect((await desk.list('Ticket')).rows).toHaveLength(5)
    expect((await desk.read('Ticket', '1')).relations.replies).toBeUndefined()
    await expect(desk.remove('Ticket', '1')).rejects.toThrow(/no table ".*Reply"/)

    const ruled = using(desk.fixture, { entities: { Ticket: { validate: z.object({}) } } })
    await ruled.inlay.drift.refresh()
    await expect(ruled.save('Ticket', '1', { values: { subject: 'Unchecked' } })).rejects.toThrow(/Reply/)
    expect((await desk.subjects())[0]).toBe('Hum')
    expect(await desk.fixture.sql('SELECT "body" FROM "OldReply"')).toHaveLength(1)
  })

  test('a missing parent or join table leaves rows readable, and says why none can be created', async () => {
    const desk = await drifted(['ALTER TABLE "Person" RENAME TO "People"', 'DROP TABLE "_TagToTicket"'])
    expect(Object.keys((await desk.read('Ticket', '1')).relations)).toEqual(['replies'])
    expect((await desk.list('Tag')).rows).toHaveLength(1)
    expect((await refused(desk.save('Ticket', undefined, { values: { subject: 'x' } }))).message).toContain(
      'no table "Person"',
    )
    expect((await reportOf(desk)).problems.map(({ message }) => message)).toEqual([
      'The database has no table "Person".',
      'The database has no table "_TagToTicket".',
    ])
  })

  test('a computed field does without a missing sort, and a chart names what it lacks', async () => {
    const computed = { said: { from: ['replies.body'], value: ({ replies }) => replies[0]?.body ?? null } }
    const desk = await drifted(
      ['ALTER TABLE "Reply" DROP COLUMN "mood"', 'ALTER TABLE "Person" RENAME TO "People"'],
      {
        entities: { Ticket: { computed, relations: { replies: { sort: 'mood' } } } },
        dashboard: { chart: { type: 'chart', entity: 'Ticket', by: 'reporter' } },
      },
    )
    expect((await desk.read('Ticket', '1')).values.said).toBe('Looking')
    expect((await loadDashboard(desk.context())[0].body).error).toContain('lacks what Ticket.reporter needs')
  })

  test('a rule on rows that needs a missing column shows no row', async () => {
    const desk = await drifted(['ALTER TABLE "Person" DROP COLUMN "nick_name"'], {
      entities: { Reply: { access: { read: { ticket: { reporter: { nickname: 'ann' } } } } } },
    })
    expect((await refused(desk.list('Reply'))).message).toContain('no column "nick_name"')
    expect((await desk.read('Ticket', '1')).relations.replies).toBeUndefined()
  })

  test('drift that arises while serving is learnt from the first failure', async () => {
    const desk = await drifted([])
    await desk.fixture.sql('ALTER TABLE "Reply" DROP COLUMN "mood"')
    const read = () => desk.read('Ticket', '1').catch(() => 'failed')
    expect(await desk.inlay.drift.around(read, (result) => result === 'failed')).toMatchObject({ key: '1' })
  })

  test('rows that a required or unique column would trip over are counted, for admins only', async () => {
    const fixture = await openFixture({
      provider,
      schemaText: `model Post {
        id Int @id
        title String
        slug String @unique
        code Int @unique @default(1)
        owner String
        note String? @unique
      }`,
      ddl: 'CREATE TABLE Post (id INTEGER PRIMARY KEY, title VARCHAR(9), slug VARCHAR(9), legacy INTEGER NOT NULL)'.replace(
        'Post',
        provider === 'postgresql' ? '"Post"' : 'Post',
      ),
    })
    onTestFinished(() => fixture.close())
    await fixture.sql(
      `INSERT INTO "Post" VALUES (1, 'a', 'a', 0), (2, 'a', 'a', 0), (3, 'b', NULL, 0), (4, 'c', NULL, 0), (5, NULL, 'b', 0)`,
    )
    const config = { entities: { Post: { fields: { slug: { slugFrom: ['title'] } } } } }
    const { problems } = await reportOf(using(fixture, config))
    expect(
      problems
        .filter(({ kind }) => kind !== 'missing')
        .map(({ message }) => message)
        .sort(),
    ).toEqual([
      'Post.code is unique, but 5 rows would share a value with another.',
      'Post.owner is required, but 5 rows would have no value.',
      'Post.slug is required, but 2 rows have no value.',
      'Post.slug is unique, but 2 rows share a value with another.',
      'Post.title is required, but 1 row has no value.',
      'The table "Post" requires a column "legacy" that the schema lacks, so no row can be created.',
    ])
    expect(problems.find(({ message }) => message.includes('slug is required')).advice).toContain(
      'inlay backfill',
    )
    expect((await refused(reportOf(using(fixture, config, userWith('editor'))))).status).toBe(403)
  })

  test.each(['shop', 'networks', 'values'])('the sound database of %s has no problem', async (name) => {
    const fixture = await openFixture({ fixture: name, provider })
    onTestFinished(() => fixture.close())
    expect(await survey(fixture.db, fixture.schema)).toEqual([])
    expect(await reportOf(using(fixture))).toEqual({ problems: [], notes: [], migrations: [] })
  })
})
