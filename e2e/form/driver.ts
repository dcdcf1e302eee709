import { expect, test, type Locator, type Page, type Response } from '@playwright/test'
import { serveFixture, type ServedFixture } from '@/e2e/support'

type Scope = Page | Locator

/** Serves one fixture to all the tests of a file, and fails any of them in which the page throws. */
export function served(options: Parameters<typeof serveFixture>[0]) {
  let app: ServedFixture
  let thrown: string[] = []
  test.beforeAll(async () => void (app = await serveFixture(options)))
  test.afterAll(() => app?.close())
  test.beforeEach(({ page }) => {
    thrown = []
    page.on('pageerror', (error) => thrown.push(error.message))
  })
  test.afterEach(() => expect(thrown).toEqual([]))
  return {
    open: (page: Page, address: string) => openForm(page, app.baseUrl + address),
    url: (address: string) => app.baseUrl + address,
    script: (sql: string) => app.script(sql),
    /** Each row's values as text, joined by spaces. */
    rows: async (sql: string) =>
      (await app.sql(sql)).map((row: object) => Object.values(row).map(String).join(' ')),
  }
}

export async function openForm(page: Page, url: string) {
  await page.goto(url)
  await page.locator('form[data-ready]').waitFor()
}

/** `SELECT` a row for each `n` from 1 to `count`. */
export const series = (count: number, columns: string) =>
  `WITH RECURSIVE s(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < ${count}) SELECT ${columns} FROM s`

export const button = (scope: Scope, name: string) => scope.getByRole('button', { name, exact: true })
export const section = (scope: Scope, name: string) => scope.getByRole('region', { name, exact: true })
export const group = (scope: Scope, name: string) => scope.getByRole('group', { name, exact: true })
export const saveBar = (page: Page) => section(page, 'Unsaved changes')

/** The outermost control with this label. In a table, that is the column's name and `, row 2`. */
export const field = (scope: Scope, label: string) =>
  scope.getByLabel(label, { exact: true }).and(scope.locator('[data-control]')).first()

export const openSection = (scope: Scope, name: string) =>
  section(scope, name).getByRole('heading').first().getByRole('button', { expanded: false }).click()

export const editInline = (scope: Scope, name: string) => button(section(scope, name), 'Edit inline').click()

export async function pick(control: Locator, ...labels: string[]) {
  for (const label of labels) {
    await control.fill(label)
    await control
      .page()
      .getByRole('option')
      .filter({ has: control.page().getByText(label, { exact: true }) })
      .first()
      .click()
  }
  await control.press('Escape')
}

export const submit = (page: Page) => button(saveBar(page), 'Save').click()

/** Whether a save's reply is its last, and no question about its consequences. */
export const isFinal = async (response: Response) =>
  response.status() !== 409 || (await response.json()).errors[0].code !== 'confirm'

/** Saves, expects it to be stored, and gives the change that was sent. With `confirm`, it expects to be asked. */
export async function save(page: Page, { confirm = false } = {}) {
  const replied = page.waitForResponse(
    (response) => response.url().endsWith('&refs=1') && isFinal(response),
    { timeout: 15_000 },
  )
  await submit(page)
  if (confirm) await button(page, 'Save anyway').click()
  const response = await replied
  expect(response.ok(), await response.text()).toBe(true)
  await expect(saveBar(page)).toContainText('No unsaved changes')
  return response.request().postDataJSON()
}

export const paste = (control: Locator, text: string) =>
  control.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', pasted)
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
  }, text)

/** Keeps the reply to the next save back until the function returned is called. */
export async function holdSave(page: Page) {
  let release = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route('**/*&refs=1', (route) => released.then(() => route.continue()), { times: 1 })
  return release
}

/** Types as a person would, with the Tab key for each tab. */
export async function typeCells(page: Page, text: string) {
  for (const [at, part] of text.split('\t').entries()) {
    if (at) await page.keyboard.press('Tab')
    await page.keyboard.type(part)
  }
}
