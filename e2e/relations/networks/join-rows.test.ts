import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { keysOf, labels, pageOf, rowsOf, type Site } from '../site'
const tracks = async (site: Site) => [
  await site.add('Track', { title: 'a' }),
  await site.add('Track', { title: 'b' }),
  await site.add('Track', { title: 'c' }),
]
const joining = (relation: string, link: string, values = {}) => ({
  values,
  relations: { [relation]: { link } },
})
const listing = (site: Site) =>
  site.lines('AlbumTrack', 'albumId>Album.title position trackId>Track.title promoted')

async function album(site: Site) {
  const [a, b, c] = await tracks(site)
  const create = [joining('track', a, { promoted: true }), joining('track', b)]
  const saved = await site.create('Album', { values: { title: 'LP' }, relations: { tracks: { create } } })
  const edit = (change: object) => site.update(`Album/${saved.key}`, { relations: { tracks: change } })
  return { a, b, c, saved, edit, rows: keysOf(saved, 'tracks') }
}

onEachDatabase('networks', () => {
  test('join rows are added with their extra columns from either side', async ({ site }) => {
    const { c, saved } = await album(site)
    await site.update(`Track/${c}`, {
      relations: { albums: { create: [joining('album', saved.key, { promoted: true })] } },
    })
    expect(await listing(site)).toEqual(['LP 1 a 1', 'LP 2 b 0', 'LP 3 c 1'])
    expect(rowsOf(await site.read(`Track/${c}`), 'albums')).toMatchObject([
      { relations: { album: { label: 'LP' } } },
    ])
    expect(await site.describe('Album', 'tracks')).toMatchObject({
      far: 'track',
      farUnique: true,
      editor: 'table',
    })
    expect(await site.describe('Track', 'moods')).toMatchObject({ far: 'mood', editor: 'chips' })
  })

  test('a far row that is already joined is neither offered nor accepted', async ({ site }) => {
    const { a, c, saved, rows } = await album(site)
    const parent = { entity: 'Album', relation: 'tracks', key: saved.key }
    expect(await site.offered('AlbumTrack/track', { parent })).toEqual(['c'])
    expect(await site.offered('AlbumTrack/track', { parent, freed: [a], exclude: [c] })).toEqual(['a'])
    expect(await site.offered('AlbumTrack/track', { parent, key: rows[0] })).toEqual(['a', 'c'])
    await site.refuses(
      `Album/${saved.key}`,
      { relations: { tracks: { create: [joining('track', c), joining('track', a)] } } },
      ['relations.tracks.create.1.relations.track'],
    )
    await site.refuses(
      `Album/${saved.key}`,
      { relations: { tracks: { create: [joining('track', c), joining('track', c)] } } },
      ['relations.tracks.create.1.relations.track'],
    )
  })

  test('changing the far side keeps the extra columns', async ({ site }) => {
    const { c, edit, rows } = await album(site)
    await edit({ update: [{ key: rows[0], ...joining('track', c) }] })
    expect(await listing(site)).toEqual(['LP 1 c 1', 'LP 2 b 0'])
  })

  test('two join rows swap their far sides while they are reordered', async ({ site }) => {
    const { a, b, edit, rows } = await album(site)
    await edit({
      update: [
        { key: rows[0], ...joining('track', b) },
        { key: rows[1], ...joining('track', a) },
      ],
      order: rows.toReversed(),
    })
    expect(await listing(site)).toEqual(['LP 1 a 0', 'LP 2 b 1'])
  })

  test('two join rows swap their far sides when no third far row exists', async ({ site }) => {
    const { a, b, c, edit, rows } = await album(site)
    await site.delete(`Track/${c}`)
    await edit({
      update: [
        { key: rows[0], ...joining('track', b) },
        { key: rows[1], ...joining('track', a) },
      ],
    })
    expect(await listing(site)).toEqual(['LP 1 b 1', 'LP 2 a 0'])
  })

  test('removing deletes the join row only, and the pair can be added again in that save', async ({
    site,
  }) => {
    const { a, edit, rows } = await album(site)
    await edit({ remove: rows, create: [joining('track', a)] })
    expect(await site.lines('AlbumTrack', 'trackId promoted')).toEqual([`${a} 0`])
    expect(await site.lines('Track', 'title')).toEqual(['a', 'b', 'c'])
  })

  test('a join row with its own id keeps it, and is removed from either side', async ({ site }) => {
    const [a, b, c] = await tracks(site)
    const entries = { create: [joining('track', a, { comment: 'opener' }), joining('track', b)] }
    const saved = await site.create('Playlist', { values: { name: 'Mix' }, relations: { entries } })
    const [first, second] = keysOf(saved, 'entries')
    await site.update(`Playlist/${saved.key}`, {
      relations: { entries: { update: [{ key: first, ...joining('track', c) }] } },
    })
    await site.update(`Track/${b}`, { relations: { entries: { remove: [second] } } })
    expect(await site.lines('Entry', 'id trackId>Track.title comment')).toEqual([`${first} c opener`])
    expect(labels(pageOf(await site.read(`Track/${c}`), 'entries'))[0]).toMatch(/Mix.*c/)
  })

  test('a duplicate copies join rows and shares their far sides', async ({ site }) => {
    const { a, b, saved } = await album(site)
    expect(
      rowsOf(await site.get(`duplicate/Album/${saved.key}`), 'tracks').map(({ key, values }) => ({
        key,
        ...values,
      })),
    ).toEqual([
      { key: '', trackId: Number(a), position: 1, promoted: true },
      { key: '', trackId: Number(b), position: 2, promoted: false },
    ])
  })

  test('a join from a model to itself is edited from both ends', async ({ site }) => {
    const algebra = await site.add('Course', { title: 'Algebra' })
    const calculus = await site.add(
      'Course',
      { title: 'Calculus' },
      {
        requires: { create: [joining('required', algebra, { minimumGrade: 60 })] },
        leadsTo: {
          create: [
            {
              values: { minimumGrade: 80 },
              relations: { course: { create: { values: { title: 'Physics' } } } },
            },
          ],
        },
      },
    )
    const rules = () =>
      site.lines('Prerequisite', 'courseId>Course.title requiredId>Course.title minimumGrade')
    expect(await rules()).toEqual(['Calculus Algebra 60', 'Physics Calculus 80'])
    const [key] = keysOf(await site.read(`Course/${algebra}`), 'leadsTo')
    await site.refuses(`Course/${calculus}`, { relations: { leadsTo: { remove: [key] } } }, [
      'relations.leadsTo.remove.0',
    ])
    await site.update(`Course/${algebra}`, {
      relations: { leadsTo: { update: [{ key, values: { minimumGrade: 70 } }] } },
    })
    expect(await rules()).toEqual(['Calculus Algebra 70', 'Physics Calculus 80'])
  })

  test('a join with three sides repeats any two, but not all three', async ({ site }) => {
    const teacher = await site.add('Teacher', { name: 'Ada' })
    const [lab, hall] = [await site.add('Room', { name: 'Lab' }), await site.add('Room', { name: 'Hall' })]
    const lesson = (room: string) => ({ relations: { teacher: { link: teacher }, room: { link: room } } })
    const saved = await site.create('Course', {
      values: { title: 'Optics' },
      relations: { lessons: { create: [lesson(lab)] } },
    })
    const parent = { entity: 'Course', relation: 'lessons', key: saved.key }
    expect(await site.offered('Lesson/teacher', { parent })).toEqual(['Ada'])
    expect(await site.offered('Lesson/room', { parent, values: { teacherId: Number(teacher) } })).toEqual([
      'Hall',
    ])
    await site.turnsDown(
      'PATCH',
      `data/Course/${saved.key}`,
      { relations: { lessons: { create: [lesson(lab)] } } },
      422,
    )
    await site.update(`Course/${saved.key}`, { relations: { lessons: { create: [lesson(hall)] } } })
    await site.update(`Room/${lab}`, { relations: { lessons: { remove: keysOf(saved, 'lessons') } } })
    expect(
      await site.lines('Lesson', 'courseId>Course.title teacherId>Teacher.name roomId>Room.name'),
    ).toEqual(['Optics Ada Hall'])
  })

  test('a symmetric join row has a mirror that shares its extra columns', async ({ site }) => {
    const [bath, aix] = [await site.add('Town', { name: 'Bath' }), await site.add('Town', { name: 'Aix' })]
    const york = await site.add(
      'Town',
      { name: 'York' },
      { twins: { create: [joining('twin', bath, { since: 1950 })] } },
    )
    const twinnings = () => site.lines('Twinning', 'townId>Town.name twinId>Town.name since')
    const edit = (town: string, twins: object) => site.update(`Town/${town}`, { relations: { twins } })
    expect(await twinnings()).toEqual(['Bath York 1950', 'York Bath 1950'])
    await edit(bath, { update: [{ key: `${bath}.${york}`, ...joining('twin', aix, { since: 1977 }) }] })
    expect(await twinnings()).toEqual(['Aix Bath 1977', 'Bath Aix 1977'])
    await edit(aix, { remove: [`${aix}.${bath}`] })
    expect(await twinnings()).toEqual([])
  })
})
