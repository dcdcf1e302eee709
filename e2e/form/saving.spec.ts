import { expect, test } from '@playwright/test'
import { button, field, holdSave, save, saveBar, served, submit } from './driver'

const app = served({
  schemaText: `
    model Note {
      id          Int        @id @default(autoincrement())
      title       String
      constructor String?
      toString    String?
      blank       String     @default("")
      lines       NoteLine[]
    }
    model NoteLine {
      id      Int     @id @default(autoincrement())
      noteId  Int
      note    Note    @relation(fields: [noteId], references: [id], onDelete: Cascade)
      text    String
      valueOf String?
    }`,
})

const seed = (id: number) =>
  app.script(
    `INSERT INTO Note (id, title) VALUES (${id}, 'Note ${id}'); INSERT INTO NoteLine (id, noteId, text) VALUES (${id}, ${id}, 'Line')`,
  )
const title = (id: number) => app.rows(`SELECT title FROM Note WHERE id = ${id}`)

test('only what was edited is sent, with what the editor saw, whatever the fields are called', async ({
  page,
}) => {
  await seed(100)
  await app.open(page, '/Note/100')
  await field(page, 'Title').fill('Changed and changed back')
  await field(page, 'Title').fill('Note 100')
  await expect(saveBar(page)).toContainText('No unsaved changes')
  await field(page, 'Constructor').fill('built')
  expect(await save(page)).toEqual({
    ref: 'r0',
    values: { constructor: 'built' },
    base: { constructor: null },
  })
  expect(await app.rows('SELECT constructor AS c, toString AS t, blank FROM Note WHERE id = 100')).toEqual([
    'built null ',
  ])
})

test('what is typed while a save is under way stays, and a second click sends nothing', async ({ page }) => {
  await app.open(page, '/Note/new')
  await field(page, 'Title').fill('Early')
  await button(page, 'Add note line').click()
  await page.keyboard.type('one')
  const release = await holdSave(page)
  const sent = page.waitForRequest(/refs=1/)
  await button(saveBar(page), 'Save').dblclick()
  await sent
  await field(page, 'Title').fill('Late')
  await field(page, 'Text, row 1').fill('one more')
  await page.keyboard.type('\ntwo')
  release()
  await expect(page).toHaveURL(/Note\/\d+$/)
  await page.keyboard.type(' too')
  const stored = () =>
    app.rows(
      `SELECT title, text FROM Note n JOIN NoteLine l ON noteId = n.id WHERE title IN ('Early', 'Late') ORDER BY l.id`,
    )
  expect(await stored()).toEqual(['Early one'])
  await save(page)
  expect(await stored()).toEqual(['Late one more', 'Late two too'])
})

test('a lost connection is reported, and the same form saves once it is back', async ({ page, context }) => {
  await seed(200)
  await app.open(page, '/Note/200')
  await field(page, 'Title').fill('Offline')
  await context.setOffline(true)
  await submit(page)
  await expect(saveBar(page).getByRole('alert')).toContainText('cannot be reached')
  await context.setOffline(false)
  await save(page)
  expect(await title(200)).toEqual(['Offline'])
})

test('leaving unsaved work asks first, and discarding brings back the stored record', async ({ page }) => {
  await seed(400)
  await app.open(page, '/Note/400')
  await field(page, 'Title').fill('Unsaved')
  await button(page, 'Delete row 1').click()
  await button(page, 'Add note line').click()
  await page.locator('header').getByRole('link', { name: 'Notes' }).click()
  await button(page, 'Keep editing').click()
  await expect(field(page, 'Title')).toHaveValue('Unsaved')

  await button(page, 'Discard').click()
  await button(page, 'Discard changes').click()
  await expect(field(page, 'Title')).toHaveValue('Note 400')
  await expect(field(page, 'Text, row 1')).toHaveValue('Line')
  await expect(field(page, 'Text, row 2')).toHaveCount(0)
  await page.locator('header').getByRole('link', { name: 'Notes' }).click()
  await expect(page).toHaveURL(app.url('/Note'))
})

test('Back shows a record as it was saved, not as it was first opened', async ({ page }) => {
  await app.open(page, '/Note/new')
  await field(page, 'Title').fill('Come back')
  await save(page)
  await page.locator('header').getByRole('link', { name: 'Notes' }).click()
  await expect(page).toHaveURL(app.url('/Note'))
  await page.goBack()
  await expect(field(page, 'Title')).toHaveValue('Come back')
  await expect(page).toHaveTitle(/^Come back/)
})

test('text typed before the script has loaded is saved', async ({ page }) => {
  await seed(500)
  let release = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route('**/_next/**/*.js*', (route) => released.then(() => route.continue()))
  await page.goto(app.url('/Note/500'), { waitUntil: 'commit' })
  await field(page, 'Text, row 1').fill('Eager')
  release()
  await expect(saveBar(page)).toContainText('1 note line changed')
  await save(page)
  expect(await app.rows('SELECT text FROM NoteLine WHERE id = 500')).toEqual(['Eager'])
})
