import { describe, expect, test } from 'vitest'
import { sectionsOf } from '@/components/shell/sections'
import { checkConfig } from '@/lib/model/checks/check'
import { getEntity, getRelation } from '@/lib/model/entities/lookup'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import { buildModel } from './build'

const cascades = ', onDelete: Cascade'
const stamp = 'createdAt DateTime @default(now())'

/** A line such as `> Club!` points at a model: `!` cascades, `?` is optional, and `1` makes it a one-to-one. */
function modelOf(tables: Record<string, string[]>, entities = {}) {
  const lines = Object.fromEntries(Object.keys(tables).map((name) => [name, ['id Int @id']]))
  for (const [name, members] of Object.entries(tables)) {
    for (const member of members) {
      const [, target, marks] = /^> (\w+?)([!?1]*)$/.exec(member) ?? []
      if (!target) lines[name].push(member)
      else {
        const [optional, one] = [marks.includes('?') ? '?' : '', marks.includes('1')]
        const relation = `"${name}${target}"`
        lines[name].push(
          `to${target}Id Int${optional} ${one ? '@unique' : ''}`,
          `to${target} ${target}${optional} @relation(${relation}, fields: [to${target}Id], references: [id]${marks.includes('!') ? cascades : ''})`,
        )
        lines[target].push(`has${name} ${name}${one ? '?' : '[]'} @relation(${relation})`)
      }
    }
  }
  const models = Object.entries(lines).map(([name, own]) => `model ${name} {\n${own.join('\n')}\n}`)
  const text = `datasource db {\n provider = "postgresql"\n}\n${models.join('\n')}`
  const schema = readSchema(prepareSchema([{ path: 'schema.prisma', text }]))
  checkConfig(schema, { entities })
  const model = buildModel(schema, { entities }, false)
  const entity = (name) => getEntity(model, name)
  const relation = (path) => getRelation(entity(path.split('.')[0]), path.split('.')[1])
  const parts = (name) => entity(name).relations.flatMap(({ part, target }) => (part ? target : []))
  return { model, entity, relation, parts }
}

test('rows get cards for parts of their own, and not for related records', () => {
  const editorWith = (child: Record<string, string[]>) =>
    modelOf({ Menu: ['title String'], MenuDish: ['> Menu!', 'name String'], ...child }).relation(
      'Menu.hasMenuDish',
    ).editor
  expect(editorWith({ MenuDishLine: ['> MenuDish!', 'text String'] })).toBe('cards')
  expect(editorWith({ AuditLog: ['> MenuDish!', stamp] })).toBe('table')
})

test('a join row is no part of a side that it can do without', () => {
  const { parts } = modelOf({
    Shelf: ['name String'],
    Reader: ['name String'],
    Shortcut: ['> Reader!', '> Shelf!?', '@@unique([toReaderId, toShelfId])'],
  })
  expect([parts('Reader'), parts('Shelf')]).toEqual([['Shortcut'], []])
})

describe('a one-to-many', () => {
  const quiz = {
    Quiz: ['title String'],
    QuizRound: ['> Quiz', stamp],
    Question: ['> Quiz!', stamp],
    QuizResponse: ['> Quiz!', stamp],
    Sponsor: ['> Quiz!', 'name String', stamp],
    Mark: ['> Quiz!', '> Question!'],
    Prize: ['> Quiz?'],
  }

  test('is a part by its name, and related if it piles up, belongs deeper or is in doubt', () => {
    const { parts, relation } = modelOf(quiz)
    expect(parts('Quiz')).toEqual(['QuizRound', 'Question'])
    expect(parts('Question')).toEqual(['Mark'])
    expect(relation('Quiz.hasQuizResponse').listed).toBe(true)
  })

  test('keeps what a save and the API make of it, whichever it is', () => {
    const { relation } = modelOf(quiz, { Quiz: { relations: { hasPrize: { part: true } } } })
    expect(relation('Quiz.hasQuizResponse')).toMatchObject({ owned: true, removal: 'delete', open: true })
    expect(relation('Quiz.hasPrize')).toMatchObject({
      part: true,
      owned: false,
      removal: 'unlink',
      open: false,
    })
  })

  test.each([
    [{ part: true }, { part: true, listed: false }],
    [{ owned: true }, { part: true, listed: false }],
    [{ as: 'table' }, { part: false, listed: false, starts: 'open' }],
    [{ open: true }, { part: false, listed: false, starts: 'open' }],
    [
      { owned: true, part: false },
      { part: false, listed: true, removal: 'delete' },
    ],
  ])('follows %j', (hasSponsor, expected) => {
    const { relation } = modelOf(quiz, { Quiz: { relations: { hasSponsor } } })
    expect(relation('Quiz.hasSponsor')).toMatchObject(expected)
  })

  test('is related if many others point at it, though it cascades and has its parent’s name', () => {
    const pointers = Object.fromEntries(['A', 'B', 'C'].map((name) => [name, ['> FarmBarn']]))
    expect(modelOf({ Farm: [], FarmBarn: ['> Farm!'], ...pointers }).parts('Farm')).toEqual([])
  })

  test('is no part of a tenant merely by cascading from it', () => {
    const names = ['Hive', 'Shed', 'Van', 'Tool', 'Jar', 'Stall', 'ClubBadge']
    const tables = Object.fromEntries(names.map((name) => [name, ['> Club!']]))
    expect(modelOf({ Club: [], ...tables }).parts('Club')).toEqual(['ClubBadge'])
  })

  test('that joins is a part of both sides, but not of the side that piles of others point to', () => {
    const join = (a, b) => [`> ${a}!`, `> ${b}!`, `@@unique([to${a}Id, to${b}Id])`]
    const { parts } = modelOf({
      Play: [],
      Actor: [],
      Booking: [],
      Casting: join('Play', 'Actor'),
      Seat: join('Play', 'Booking'),
    })
    expect(['Play', 'Actor', 'Booking'].map(parts)).toEqual([['Casting'], ['Casting'], ['Seat']])
  })
})

describe('a one-to-one', () => {
  const club = (prefs = 'Prefs', marks = '1') => ({
    Owner: [],
    [prefs]: ['colour String'],
    Club: ['name String', `> ${prefs}${marks}`, '> Owner!'],
    Hive: ['> Club!'],
  })

  test.each([
    ['Prefs', '1'],
    ['ClubRules', '!1'],
    ['Livery', '1'],
  ])('whose key the main model holds embeds %s there, and owns nothing', (prefs, marks) => {
    const { entity, relation } = modelOf(club(prefs, marks))
    expect(relation(`Club.to${prefs}`)).toMatchObject({ part: true, editor: 'embedded' })
    expect(relation(`${prefs}.hasClub`)).toMatchObject({ listed: true, owned: false, removal: 'none' })
    expect(relation('Owner.hasClub').far).toBeUndefined()
    expect([entity('Club').minor, entity(prefs).minor]).toEqual([false, true])
  })

  test('is not turned round for a profile, though more points at it than at its user', () => {
    const { relation } = modelOf({ Member: [], Profile: ['name String', '> Member1'], Photo: ['> Profile'] })
    expect(relation('Member.hasProfile')).toMatchObject({ part: true, removal: 'delete' })
    expect(relation('Profile.toMember').editor).toBe('picker')
  })

  test('between two main models is a link on one side and a picker on the other, until config embeds it', () => {
    const tables = { Pilot: ['name String'], Plane: ['> Pilot!1'], Trip: ['> Plane', '> Pilot'] }
    expect(modelOf(tables).relation('Pilot.hasPlane')).toMatchObject({ part: false, listed: true })
    const { relation } = modelOf(tables, {
      Pilot: { relations: { hasPlane: { as: 'embedded' } } },
      Plane: { relations: { toPilot: { as: 'embedded' } } },
    })
    expect(relation('Pilot.hasPlane').listed).toBe(false)
    expect(relation('Plane.toPilot')).toMatchObject({ editor: 'embedded', part: false })
  })

  test('is as config says', () => {
    const { relation } = modelOf(club(), { Prefs: { relations: { hasClub: { owned: true } } } })
    expect(relation('Prefs.hasClub')).toMatchObject({ removal: 'delete', part: true })
    expect(relation('Club.toPrefs').editor).toBe('picker')
    expect(() => modelOf(club(), { Club: { relations: { toOwner: { part: true } } } })).toThrow(/one-to-one/)
    expect(() => modelOf(club(), { Club: { relations: { toOwner: { as: 'embedded' } } } })).toThrow(/editor/)
  })
})

test('a relation written as optional over a required column is required', () => {
  const { relation } = modelOf({
    Club: ['hives Hive[]'],
    Hive: ['clubId Int', 'club Club? @relation(fields: [clubId], references: [id])'],
  })
  expect(relation('Hive.club')).toMatchObject({ required: true, removal: 'none' })
  expect(relation('Club.hives').removal).toBe('none')
})

describe('the sidebar', () => {
  const leaves = Object.fromEntries([...'ABCDEFGHJKL'].map((name) => [name, ['> Zoo', stamp]]))
  const zoo = {
    ...leaves,
    Zoo: ['name String'],
    Yak: ['name String', '> Zoo'],
    YakPhoto: ['> Yak!'],
    AccessToken: ['> Zoo'],
  }
  const sidebar = (entities = {}, pins: string[] = []) =>
    sectionsOf(modelOf(zoo, entities).model.entities, pins).map(
      ({ heading, entities: members }) => `${heading}: ${members.map(({ name }) => name).join(' ')}`,
    )

  test('leads with what the schema is about, and loses nothing', () => {
    expect(sidebar()).toEqual([
      ': Zoo Yak',
      'More: AccessToken A B C D E F G H J K L',
      'Details and links: YakPhoto',
    ])
  })

  test('puts pins first, and follows `main` and `group`', () => {
    const config = { YakPhoto: { main: true }, Yak: { main: false }, A: { group: 'Letters' } }
    expect(sidebar(config, ['L', 'Gone', 'B'])).toEqual([
      'Pinned: L B',
      'Main: YakPhoto Zoo',
      'Letters: A',
      'More: AccessToken C D E F G H J K Yak',
    ])
  })
})
