import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { openRaw, providers, type OpenRaw } from '@/e2e/support'

const sql = `
  create table club (id integer primary key, name varchar(40) not null, hits integer not null, version integer not null);
  create table team (id integer primary key, club_id integer not null, name varchar(40) not null, note text,
    password varchar(40), wage integer, phone varchar(20),
    foreign key (club_id) references club (id) on delete cascade);
  create table player (id integer primary key, team_id integer not null, name varchar(40) not null,
    foreign key (team_id) references team (id) on delete cascade);
  create table crest (id integer primary key, club_id integer not null unique, motto varchar(40),
    foreign key (club_id) references club (id) on delete cascade);`

const schemaText = `
model Club {
  id Int @id
  name String
  hits Int
  version Int
  teams Team[]
  crest Crest?
  @@map("club")
}
model Team {
  id Int @id
  clubId Int @map("club_id")
  club Club @relation(fields: [clubId], references: [id], onDelete: Cascade)
  name String
  note String?
  password String?
  wage Int?
  phone String?
  players Player[]
  @@map("team")
}
model Player {
  id Int @id
  teamId Int @map("team_id")
  team Team @relation(fields: [teamId], references: [id], onDelete: Cascade)
  name String
  @@map("player")
}
model Crest {
  id Int @id
  clubId Int @unique @map("club_id")
  club Club @relation(fields: [clubId], references: [id], onDelete: Cascade)
  motto String?
  @@map("crest")
}`

const config = {
  entities: {
    Club: { version: 'version' },
    Team: {
      fields: { wage: { access: { read: ['admin'] } } },
      on: { afterLoad: ({ set }) => set('phone', '•••') },
      actions: { rename: { label: 'Rename', bulk: true, run: () => ({ values: { name: 'Renamed' } }) } },
    },
    Player: { access: { read: ({ user }) => user.role === 'admin' || { name: { not: 'Hidden' } } } },
  },
}

describe.each(providers)('edits that an author has not seen, on %s', (provider) => {
  let app: OpenRaw
  beforeAll(async () => void (app = await openRaw({ provider, sql, schemaText, config })))
  afterAll(() => app.close())
  beforeEach(() =>
    app.script(`
      delete from player; delete from team; delete from crest; delete from club;
      insert into club values (1, 'Oslo', 0, 1), (2, 'Bergen', 0, 1);
      insert into team values (1, 1, 'Reds', null, 'hunter2', 900, '555'), (2, 1, 'Blues', null, null, null, null);
      insert into player values (1, 1, 'Ada'), (2, 2, 'Bo');
      insert into crest values (1, 1, 'Onward');`),
  )
  const column = async (name: string, table: string) =>
    (await app.sql(`select ${name} from ${table} order by id`)).map((row) => row[name])
  const inClub = (relations: object) => app.api('PATCH', '/api/data/Club/1', { relations })
  const changes = ({ status, body }) => [
    status,
    ...body.errors.map(({ changed, theirs }) => [changed.entity, changed.key, changed.field, theirs]),
  ]

  test('under a version, a stale write of the value that is stored is a conflict', async () => {
    const increment = { values: { hits: 1 }, base: { hits: 0, version: 1 } }
    expect((await app.api('PATCH', '/api/data/Club/1', increment)).status).toBe(200)
    for (const stale of [increment, { values: { hits: 1, version: 1 } }]) {
      const { status, body } = await app.api('PATCH', '/api/data/Club/1', stale)
      expect([status, body.errors[0].code, body.errors[0].theirs]).toEqual([409, 'conflict', 2])
    }
    const noEdit = { values: { hits: 0 }, base: { hits: 0, version: 1 } }
    for (const idle of [noEdit, { values: { hits: 1 }, base: { version: 2 } }, { values: { hits: 1 } }])
      expect((await app.api('PATCH', '/api/data/Club/1', idle)).status).toBe(200)
    expect(await column('version', 'club')).toEqual([2, 1])
  })

  test('under a version, every acknowledged increment is stored', async () => {
    let acknowledged = 0
    const increments = async () => {
      for (let turn = 0; turn < 5; turn++) {
        const { hits, version } = (await app.api('GET', '/api/data/Club/1')).body.values
        const change = { values: { hits: hits + 1 }, base: { hits, version } }
        if ((await app.api('PATCH', '/api/data/Club/1', change)).status === 200) acknowledged++
      }
    }
    await Promise.all([increments(), increments(), increments(), increments()])
    expect(acknowledged).toBeGreaterThan(0)
    expect(await column('hits', 'club')).toEqual([acknowledged, 0])
  })

  test('removing a row conflicts with an edit of it, or of a row that goes with it', async () => {
    await app.script(`update team set note = 'Keep' where id = 1; update player set name = 'Eve'`)
    const removal = (note: string | null, name: string) => {
      const players = [
        { key: '1', base: { name } },
        { key: '2', base: { name: 'Bo' } },
      ]
      return inClub({
        teams: { remove: [{ key: '1', base: { name: 'Reds', note }, relations: { players } }] },
      })
    }
    const refused = await removal(null, 'Ada')
    expect(changes(refused)).toEqual([409, ['Team', '1', 'note', 'Keep'], ['Player', '1', 'name', 'Eve']])
    expect(refused.body.errors[0].path).toEqual(['relations', 'teams', 'remove', 0, 'base', 'note'])
    expect(await column('id', 'team')).toEqual([1, 2])
    expect((await removal('Keep', 'Eve')).status).toBe(200)
    expect(await column('id', 'player')).toEqual([2])
  })

  test('removing a one-to-one conflicts with an edit of it', async () => {
    const removal = (motto: string) => inClub({ crest: { remove: true, base: { motto } } })
    expect(changes(await removal('Back'))).toEqual([409, ['Crest', '1', 'motto', 'Onward']])
    expect((await inClub({ crest: { link: null, base: {} } })).status).toBe(422)
    expect((await removal('Onward')).status).toBe(200)
    expect(await column('id', 'crest')).toEqual([])
  })

  test('deleting a record conflicts with an edit, and names a changed link by its label', async () => {
    const { values } = (await app.api('GET', '/api/data/Team/1')).body
    await app.script('update team set club_id = 2 where id = 1')
    const refused = await app.api('DELETE', '/api/data/Team/1', { base: values })
    expect(changes(refused)).toEqual([409, ['Team', '1', 'clubId', 2]])
    expect(refused.body.errors[0].changed.link).toEqual({ relation: 'club', label: 'Bergen' })
    expect((await app.api('DELETE', '/api/data/Team/1', { base: { ...values, clubId: 2 } })).status).toBe(204)
    expect(await column('id', 'team')).toEqual([2])
  })

  test('with no base nothing is compared, and a malformed one deletes nothing', async () => {
    for (const body of [{ base: 1 }, { base: { nmae: 'x' } }, Buffer.from('{"base": {')])
      expect((await app.api('DELETE', '/api/data/Team/1', body)).status).toBe(422)
    expect((await app.api('DELETE', '/api/data/Team/1', { id: 1 })).status).toBe(204)
    expect((await inClub({ teams: { remove: ['2'] } })).status).toBe(200)
    expect((await app.api('POST', '/api/bulk/Club', { query: '', remove: true })).body.count).toBe(2)
  })

  test('a base tells nothing of a secret, a withheld field, a masked value or a hidden row', async () => {
    const editor = app.as({ id: 'e', name: 'Ed', email: 'ed@example.com', role: 'editor' })
    const guess = async (seen: object) => {
      const { status, body } = await editor('DELETE', '/api/data/Team/1?dryRun=1', seen)
      return [status, body.errors]
    }
    await app.script(`update player set name = 'Hidden' where id = 1`)
    for (const [name, right, wrong] of [
      ['password', 'hunter2', 'x'],
      ['wage', 900, 1],
      ['phone', '555', '1'],
    ] as const)
      expect(await guess({ base: { [name]: right } })).toEqual(await guess({ base: { [name]: wrong } }))
    const player = (name: string) => guess({ relations: { players: [{ key: '1', base: { name } }] } })
    expect(await player('Hidden')).toEqual(await player('Other'))
  })

  test('a bulk edit or action conflicts only where it would overwrite an unseen value', async () => {
    const base = { 1: { name: 'Reds', note: null }, 2: { name: 'Blues', note: null } }
    const bulk = (work: object) => app.api('POST', '/api/bulk/Team', { keys: ['1', '2'], base, ...work })
    await app.script(`update team set name = 'Greens' where id = 2`)
    const conflict = [409, ['Team', '2', 'name', 'Greens']]
    for (const name of ['Whites', 'Blues'])
      expect(changes(await bulk({ change: { values: { name } } }))).toEqual(conflict)
    expect(changes(await bulk({ action: 'rename' }))).toEqual(conflict)
    expect(changes(await bulk({ remove: true }))).toEqual(conflict)
    expect(await column('name', 'team')).toEqual(['Reds', 'Greens'])
    expect((await bulk({ change: { values: { note: 'Seen' } } })).status).toBe(200)
    expect((await bulk({ change: { values: { name: 'Greens' } } })).status).toBe(200)
    expect(await column('name', 'team')).toEqual(['Greens', 'Greens'])
  })

  test('under a version, a bulk edit conflicts with an edit of any field', async () => {
    await app.api('PATCH', '/api/data/Club/2', { values: { hits: 5 } })
    const base = { 2: { hits: 0, version: 1 } }
    const refused = await app.api('POST', '/api/bulk/Club', {
      query: '',
      base,
      change: { values: { name: 'X' } },
    })
    expect(changes(refused)).toEqual([409, ['Club', '2', 'hits', 5], ['Club', '2', 'version', 2]])
    expect(await column('name', 'club')).toEqual(['Oslo', 'Bergen'])
  })

  test('work on all that match conflicts if more match than its author saw', async () => {
    const bulk = (count: number) => app.api('POST', '/api/bulk/Player', { query: '', remove: true, count })
    expect((await bulk(1)).body.errors).toMatchObject([{ code: 'conflict', theirs: 2 }])
    expect(await column('id', 'player')).toEqual([1, 2])
    expect((await bulk(3)).body.count).toBe(2)
  })
})
