import { expect, test } from '@playwright/test'
import { button, field, pick, save, section, served } from './driver'

const app = served({
  fixture: 'networks',
  setup: `INSERT INTO Track (id, title) VALUES (1, 'Dawn'), (2, 'Noon'), (3, 'Dusk'), (4, 'Night');
    INSERT INTO Mood (id, name) VALUES (1, 'Calm'), (2, 'Bright');
    INSERT INTO Course (id, title) VALUES (1, 'Algebra'), (2, 'Calculus');
    INSERT INTO Teacher (id, name) VALUES (1, 'Noether'); INSERT INTO Room (id, name) VALUES (1, 'Attic');
    INSERT INTO Person (id, name) VALUES (1, 'Ann'), (2, 'Bob')`,
})

const tracksOf = (album: number) =>
  app.rows(`SELECT trackId, promoted FROM AlbumTrack WHERE albumId = ${album} ORDER BY position`)

test('several far rows are picked at once, and are not offered again', async ({ page }) => {
  await app.script(
    `INSERT INTO Album (id, title) VALUES (1, 'Days'); INSERT INTO AlbumTrack VALUES (1, 1, 1, 0)`,
  )
  await app.open(page, '/Album/1')
  await field(page, 'Add tracks').click()
  await expect(page.getByRole('option')).toHaveText([/Dusk/, /Night/, /Noon/, /Create/])
  await page.getByRole('option', { name: /Noon/ }).click()
  await page.getByRole('option', { name: /Dusk/ }).click()
  await expect(page.getByRole('option')).toHaveText([/Night/, /Create/])
  await page.keyboard.press('Escape')
  await field(page, 'Promoted, row 3').check()
  await save(page)
  expect(await tracksOf(1)).toEqual(['1 0', '2 0', '3 1'])
})

test('changing the far side keeps the extra columns, and removing deletes only the join row', async ({
  page,
}) => {
  await app.script(
    `INSERT INTO Album (id, title) VALUES (2, 'Nights'); INSERT INTO AlbumTrack VALUES (2, 1, 1, 1), (2, 2, 2, 0)`,
  )
  await app.open(page, '/Album/2')
  await button(page, 'Delete row 2').click()
  await pick(field(page, 'Track, row 1'), 'Noon')
  await save(page)
  expect(await tracksOf(2)).toEqual(['2 1'])
  await field(page, 'Promoted, row 1').uncheck()
  await save(page)
  expect(await tracksOf(2)).toEqual(['2 0'])
  expect(await app.rows('SELECT count(*) FROM Track')).toEqual(['4'])
})

test('joins are edited from their other side too, and a bare one as chips', async ({ page }) => {
  await app.script(`INSERT INTO Album (id, title) VALUES (3, 'Hours'); INSERT INTO Playlist (id, name) VALUES (1, 'Drive');
    INSERT INTO AlbumTrack VALUES (3, 1, 1, 0); INSERT INTO TrackMood VALUES (4, 1)`)
  await app.open(page, '/Track/4')
  await pick(field(page, 'Add albums'), 'Hours')
  await pick(field(page, 'Add playlists'), 'Drive')
  await field(page, 'Comment, row 1').fill('Loud')
  await button(page, 'Remove Calm').click()
  await pick(field(page, 'Add moods'), 'Bright')
  await field(page, 'Add moods').fill('Sleepy')
  await page.getByRole('option', { name: /Create/ }).click()
  await button(page.getByRole('dialog'), 'Add mood').click()
  await save(page)
  expect(await tracksOf(3)).toEqual(['1 0', '4 0'])
  expect(await app.rows('SELECT playlistId, trackId, comment FROM Entry')).toEqual(['1 4 Loud'])
  expect(await app.rows('SELECT name FROM Mood JOIN TrackMood ON moodId = id ORDER BY id')).toEqual([
    'Bright',
    'Sleepy',
  ])
  await expect(section(page, 'Moods').getByRole('link')).toHaveText(['Bright', 'Sleepy'])
})

test('a join from a model to itself, and one with three sides', async ({ page }) => {
  await app.open(page, '/Course/2')
  await pick(field(section(page, 'Requires'), 'Add courses'), 'Algebra')
  await field(page, 'Minimum grade, row 1').fill('70')
  await button(page, 'Add lesson').click()
  await pick(field(page, 'Teacher, row 1'), 'Noether')
  await pick(field(page, 'Room, row 1'), 'Attic')
  await save(page)
  expect(await app.rows('SELECT * FROM Prerequisite')).toEqual(['2 1 70'])
  expect(await app.rows('SELECT * FROM Lesson')).toEqual(['2 1 1 1'])
})

test('a symmetric link is added and removed on both sides', async ({ page }) => {
  await app.open(page, '/Person/1')
  await pick(field(section(page, 'Friends'), 'Add people'), 'Bob')
  await save(page)
  expect(await app.rows('SELECT A, B FROM _Friends ORDER BY A')).toEqual(['1 2', '2 1'])
  await app.open(page, '/Person/2')
  await button(page, 'Remove Ann').click()
  await save(page)
  expect(await app.rows('SELECT A, B FROM _Friends')).toEqual([])
})
