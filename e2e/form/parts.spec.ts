import { expect, test, type Page } from '@playwright/test'
import { button, field, group, save, saveBar, section, series, served, submit } from './driver'

const app = served({ fixture: 'apiary' })

const clubOf = (id: number) =>
  app.rows(`SELECT name, colour, caption FROM Club c JOIN Prefs p ON p.id = prefsId
    LEFT JOIN ClubBanner b ON b.id = bannerId WHERE c.id = ${id}`)

async function openClub(page: Page, id: number, more = '') {
  await app.script(`INSERT INTO Prefs (id, colour) VALUES (${id}, 'gold');
    INSERT INTO Club (id, name, prefsId) VALUES (${id}, 'Buzz', ${id}); ${more}`)
  await app.open(page, `/Club/${id}`)
}

test('parts whose key the record holds are created, edited, deleted and undone with it', async ({ page }) => {
  await app.open(page, '/Club/new')
  await field(page, 'Name').fill('Buzz')
  await submit(page)
  await expect(field(page, 'Colour')).toBeFocused()
  await page.keyboard.type('gold')
  await button(page, 'Add banner').click()
  await field(page, 'Caption').fill('Welcome')
  await save(page)
  expect(await clubOf(1)).toEqual(['Buzz gold Welcome'])

  await field(page, 'Colour').fill('amber')
  await button(page, 'Delete club banner').click()
  await page.reload()
  await expect(field(page, 'Colour')).toHaveValue('amber')
  await save(page)
  expect([await clubOf(1), await app.rows('SELECT id FROM ClubBanner')]).toEqual([['Buzz amber null'], []])
  await page.getByRole('button', { name: 'Undo', exact: true }).click()
  await expect(field(page, 'Caption')).toHaveValue('Welcome')
  expect(await clubOf(1)).toEqual(['Buzz gold Welcome'])

  await app.open(page, '/Club/new?from=1')
  await field(page, 'Colour').fill('black')
  await save(page)
  expect([await clubOf(1), await clubOf(2)]).toEqual([['Buzz gold Welcome'], ['Buzz black Welcome']])
})

test('someone else’s edit of such a part, or their new one, is a conflict', async ({ page }) => {
  await openClub(page, 100)
  await field(page, 'Colour').fill('mine')
  await button(page, 'Add banner').click()
  await field(page, 'Caption').fill('Mine')
  await app.script(`UPDATE Prefs SET colour = 'theirs' WHERE id = 100;
    INSERT INTO ClubBanner VALUES (100, 'Theirs'); UPDATE Club SET bannerId = 100 WHERE id = 100`)
  await submit(page)
  await expect(page.getByRole('dialog').getByRole('radiogroup')).toHaveCount(2)
  await button(page, 'All mine').click()
  await button(page.getByRole('dialog'), 'Save').click()
  await expect(saveBar(page)).toContainText('No unsaved changes')
  expect(await clubOf(100)).toEqual(['Buzz mine Mine'])
  expect(await app.rows('SELECT bannerId FROM Club WHERE id = 100')).toEqual(['100'])
})

test('the settings’ own page links to the club, and cannot remove it', async ({ page }) => {
  await openClub(page, 200)
  await app.open(page, '/Prefs/200')
  await expect(group(page, 'Club').getByRole('link')).toHaveAttribute('href', '/Club/200')
  await expect(group(page, 'Club').getByRole('button')).toHaveCount(0)
})

test('related records are a list, newest first, that sorts, pages and turns into the editor', async ({
  page,
}) => {
  const visits = series(12, `'Visit ' || (100 + n), 1700000000000 + n * 1000, 300`)
  await openClub(page, 300, `INSERT INTO Visit (name, createdAt, clubId) ${visits}`)
  const list = section(page, 'Visits')
  const firstRow = list.locator('tbody tr').first()
  await expect(list.getByRole('heading')).toHaveText('Visits12')
  await expect(firstRow).toContainText('Visit 112')
  await expect(list.locator('[data-control]')).toHaveCount(0)
  await button(list, 'Name').click()
  await expect(firstRow).toContainText('Visit 101')
  await button(list, 'Next page').click()
  await expect(firstRow).toContainText('Visit 111')

  await button(list, 'Edit inline').click()
  await field(list, 'Name, row 1').fill('Latest')
  await field(page, 'Name').fill('Renamed')
  await page.reload()
  await expect(field(list, 'Name, row 1')).toHaveValue('Latest')
  await save(page)
  expect(
    await app.rows(`SELECT c.name FROM Visit v JOIN Club c ON c.id = clubId WHERE v.name = 'Latest'`),
  ).toEqual(['Renamed'])
  await button(list, 'Show as list').click()
  await expect(firstRow).toContainText('Latest')

  await list.getByRole('link', { name: 'New visit' }).click()
  await expect(field(page, 'Club')).toHaveValue('Renamed')
  await field(page, 'Name').fill('Fresh')
  await save(page)
  expect(await app.rows(`SELECT clubId FROM Visit WHERE name = 'Fresh'`)).toEqual(['300'])
})

test('empty relations share one place, from which each is started', async ({ page }) => {
  await openClub(page, 400)
  const empty = section(page, 'Nothing yet')
  await expect(empty.getByRole('button')).toHaveText(['Hives', 'Sheds', 'Stalls', 'Vans', 'Visits'])
  await button(empty, 'Add hives').click()
  await page.keyboard.type('North')
  await button(empty, 'Add sheds').click()
  await expect(button(section(page, 'Sheds'), 'Add shed')).toBeFocused()
  await expect(empty.getByRole('button')).toHaveCount(3)
  await save(page)
  expect(await app.rows('SELECT name FROM Hive WHERE clubId = 400')).toEqual(['North'])
})

test('a pin leads the sidebar and the home page, in another browser too', async ({ page, browser }) => {
  await app.open(page, '/Van/new')
  const kept = page.waitForResponse('**/api/pins/Van')
  await button(page, 'Pin Vans').press('Enter')
  await expect(button(page, 'Unpin Vans')).toBeFocused()
  await kept
  const other = await browser.newPage()
  await other.goto(app.url('/'))
  await expect(other.getByRole('navigation', { name: 'Entities' }).getByRole('link').first()).toHaveText(
    'Vans',
  )
  await expect(other.getByRole('main').getByRole('link').first()).toContainText('Vans')
  await other.close()
})
