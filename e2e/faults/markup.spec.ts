import { expect, test, type Page } from '@playwright/test'
import { saveButton, visit } from '@/e2e/fields/form'
import { serveFixture, type ServedFixture } from '@/e2e/support'

const markup = `"'></title></script></textarea><img data-live src=x onerror=alert(1)>`

const schemaText = `
/// ${markup}
model Shelf {
  id    Int    @id @default(autoincrement())
  name  String @unique
  books Book[]
}

model Book {
  id      Int     @id @default(autoincrement())
  /// ${markup}
  title   String
  story   String?
  site    String?
  colour  String?
  kind    String?
  scan    String?
  shelfId Int
  shelf   Shelf   @relation(fields: [shelfId], references: [id], onDelete: Cascade)
}`

const config = `const markup = ${JSON.stringify(markup)}
export default {
  title: markup,
  entities: {
    Shelf: { group: markup, on: { beforeUpdate: ({ values, reject }) => values.name === 'refused' && reject(markup) } },
    Book: {
      list: { columns: ['title', 'shelf', 'site', 'colour', 'kind', 'scan'] },
      fields: {
        title: { label: markup },
        story: { widget: 'markdown' },
        site: { widget: 'url' },
        colour: { widget: 'colour' },
        kind: { choices: { a: markup } },
        scan: { file: true },
      },
    },
  },
}`

// The page's policy would hide a mistake in escaping.
test.use({ bypassCSP: true })

let app: ServedFixture
let found: string[]

test.beforeAll(async () => {
  app = await serveFixture({ schemaText, config })
  const book = { values: { title: markup, kind: 'a' } }
  await app.api('POST', '/api/data/Shelf', {
    values: { name: markup },
    relations: { books: { create: [book] } },
  })
  const story = `${markup}\n\n[run](javascript:alert(1)) ![seen](/x) <a href="javascript:alert(1)">raw</a>`
  const stored = [story, 'javascript:alert(1)', 'red;background:url(/x)', markup.replaceAll('/', '')]
  await app.sql('UPDATE "Book" SET story = ?, site = ?, colour = ?, scan = ?', stored)
})
test.afterAll(() => app.close())

test.beforeEach(async ({ page }) => {
  found = []
  page.on('request', (request) => request.url().endsWith('/x') && found.push('a request'))
  page.on('pageerror', (error) => found.push(error.message))
  await page.exposeFunction('report', (element: string) => found.push(element))
  await page.addInitScript(() => {
    new MutationObserver(() => {
      const live = document.querySelector('[data-live], [href^="javascript:alert"]')
      if (live) Object(window).report(live.outerHTML)
    }).observe(document, { subtree: true, childList: true, attributes: true })
  })
})
test.afterEach(() => expect(found).toEqual([]))

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).first().click()

test('markup stays text on each kind of page', async ({ page }) => {
  const search = new URLSearchParams({ q: markup })
  for (const address of [
    '/',
    '/Book',
    `/Shelf?${search}`,
    '/Shelf/1',
    '/Book/new',
    '/-/activity',
    '/-/schema',
  ]) {
    await page.goto(app.baseUrl + address)
    await page.waitForFunction(() => Object.keys(document.querySelector('h1') ?? {}).length > 0)
    await expect(page.locator('body'), address).toContainText(markup, {
      useInnerText: true,
      ignoreCase: true,
    })
  }
})

test('markup stays text in Markdown, a picker, history and the impact of a delete', async ({ page }) => {
  await visit(page, `${app.baseUrl}/Book/1`)
  await page.getByRole('tab', { name: 'Preview' }).click()
  await expect(page.getByRole('group', { name: 'Preview' })).toContainText('<img data-live')
  await page.getByRole('combobox', { name: 'Shelf' }).click()
  await expect(page.getByRole('listbox')).toContainText(markup)

  await visit(page, `${app.baseUrl}/Shelf/1`)
  await press(page, 'History')
  await expect(page.getByRole('dialog')).toContainText(markup)
  await page.keyboard.press('Escape')
  await press(page, 'Delete')
  await expect(page.getByRole('alertdialog').getByRole('link', { name: markup })).toBeVisible()
})

test('markup stays text in a review and a refusal', async ({ page }) => {
  await visit(page, `${app.baseUrl}/Shelf/1`)
  await page.getByRole('textbox', { name: 'Name' }).fill('refused')
  await press(page, 'Review')
  await expect(page.getByRole('dialog').getByRole('deletion')).toHaveText(markup)
  await page.keyboard.press('Escape')
  await expect(page.getByRole('dialog')).toBeHidden()
  await saveButton(page).click()
  await expect(page.getByRole('alert').filter({ hasText: markup }).first()).toBeVisible()
})

test("markup stays text in a file's name, and in the header and cells of an import", async ({ page }) => {
  const name = '<img data-live src=x>.csv'
  const choose = (text: string) =>
    page.locator('input[type=file]').setInputFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })
  await visit(page, `${app.baseUrl}/Book/1`)
  await choose('')
  await expect(page.getByText(`${name} was not uploaded`)).toBeVisible()

  await page.goto(`${app.baseUrl}/-/import/Shelf`)
  await page.waitForFunction(() => Object.keys(document.querySelector('h1') ?? {}).length > 0)
  const cell = `"${markup.replaceAll('"', '""')}"`
  await choose(`id,name,${cell}\n${cell},a,b\n`)
  await page.getByRole('combobox', { name: markup }).selectOption('Leave out')
  await expect(page.getByText(name)).toBeVisible()
  await press(page, 'Preview')
  await expect(page.getByRole('row').filter({ hasText: 'whole number' })).toContainText('<img data-live')
})
