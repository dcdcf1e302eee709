import { expect, type Page } from '@playwright/test'
import { serveFixture } from '@/e2e/support'
import { names, press, test, visit } from './library'

const sidebar = (page: Page) => page.getByRole('navigation', { name: 'Entities' })

async function askPalette(page: Page, text: string) {
  await press(page, 'Go to…')
  await page.getByRole('dialog').getByRole('combobox').fill(text)
  return page.getByRole('dialog').getByRole('option')
}

test('the home page counts each entity, and loads nothing from another host', async ({ page, baseURL }) => {
  const origins = new Set<string>()
  page.on('request', (request) => origins.add(new URL(request.url()).origin))
  await visit(page, '/')
  await expect(page.getByRole('link', { name: 'Visits 10,000+' })).toBeVisible()
  await page.getByRole('link', { name: 'Books 120' }).click()
  await expect(sidebar(page).locator('[aria-current=page]')).toHaveText('Books')
  expect([...origins]).toEqual([baseURL])
})

for (const [text, option, address] of [
  ['auth', 'Authors', '/Author'],
  ['new don', 'New donor', '/Donor/new'],
  ['okafor', 'Bea Okafor', '/Author/2'],
  ['book note torn', 'Torn cover', '/BookNote/1'],
]) {
  test(`the palette leads from "${text}" to ${option}`, async ({ page }) => {
    await visit(page, '/')
    await expect((await askPalette(page, text)).first()).toHaveText(option)
    await page.keyboard.press('Enter')
    await expect(page).toHaveURL(address)
    await expect(page.getByRole('dialog')).toBeHidden()
  })
}

test('the theme follows the system until one is chosen, which the server then sends', async ({ page }) => {
  const [light, dark] = ['rgb(255, 255, 255)', 'rgb(20, 21, 24)']
  await page.emulateMedia({ colorScheme: 'dark' })
  await visit(page, '/Donor')
  await expect(page.locator('body')).toHaveCSS('background-color', dark)
  await press(page, 'Light theme')
  await expect(page.locator('body')).toHaveCSS('background-color', light)
  expect(await (await page.reload())?.text()).toContain('data-theme="light"')
})

test('a phone reaches entities through a drawer, and the page fits its width', async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 700 })
  await visit(page, '/')
  await press(page, 'Open navigation')
  await sidebar(page).getByRole('link', { name: 'Books', exact: true }).click()
  await expect(names(page).first()).toBeVisible()
  await expect(page.getByRole('dialog')).toBeHidden()
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})

test('a missing page or record answers 404, with a way on', async ({ page }) => {
  expect((await page.goto('/book'))?.status()).toBe(404)
  await expect(page.getByRole('link', { name: 'Go to books' })).toBeVisible()
  expect((await page.goto('/Book/999'))?.status()).toBe(404)
  await expect(page.getByText('There is no such book')).toBeVisible()
})

test('a missing table is named on its pages, while other entities keep working', async ({
  page,
  library,
}) => {
  await library.script('ALTER TABLE "Donor" RENAME TO "Former"')
  try {
    await visit(page, '/')
    await expect(page.getByRole('link', { name: 'Books 120' })).toBeVisible()
    await expect(page.getByRole('link', { name: 'Donors Could not be counted' })).toBeVisible()
    for (const address of ['/Donor/1', '/Donor']) {
      await visit(page, address)
      await expect(page.getByText('The database has no table "Donor"')).toBeVisible()
    }
  } finally {
    await library.script('ALTER TABLE "Former" RENAME TO "Donor"')
  }
  await press(page, 'Try again')
  await expect(page.getByText('No donors yet')).toBeVisible()
})

const exits = {
  'a link': (page: Page) => sidebar(page).getByRole('link', { name: 'Authors' }).click(),
  Back: (page: Page) => page.evaluate(() => history.back()),
  'the palette': async (page: Page) => (await askPalette(page, 'authors')).first().click(),
}
for (const [way, leave] of Object.entries(exits)) {
  test(`leaving unsaved work by ${way} asks first`, async ({ page }) => {
    await visit(page, '/Author')
    await page.getByRole('link', { name: 'Bea Okafor' }).click()
    const name = page.getByRole('textbox', { name: 'Name' })
    await name.fill('Unsaved')
    await leave(page)
    await press(page, 'Keep editing')
    await expect(page).toHaveURL('/Author/2')
    await expect(name).toHaveValue('Unsaved')
    await leave(page)
    await press(page, 'Discard changes')
    await expect(page).toHaveURL('/Author')
    await expect(names(page).nth(1)).toHaveText('Bea Okafor')
  })
}

test('a hundred read-only entities can be filtered, and offer no New', async ({ page }) => {
  test.slow()
  const schemaText = Array.from({ length: 100 }, (_, at) => `model Kind${at}Item {\n id Int @id\n}`).join(
    '\n',
  )
  const large = await serveFixture({ schemaText, readOnly: true })
  try {
    await visit(page, large.baseUrl)
    await expect(page.getByText('Read-only', { exact: true })).toBeVisible()
    await expect(sidebar(page).getByRole('link')).toHaveCount(100)
    await page.getByLabel('Filter entities').fill('kind 73')
    await expect(sidebar(page).getByRole('link')).toHaveCount(1)
    await page.keyboard.press('Enter')
    await expect(page).toHaveURL(/Kind73Item$/)
    await expect(page.getByText('Inlay is running read-only')).toBeVisible()
    await expect(page.getByRole('main').getByRole('link')).toHaveCount(0)
  } finally {
    await large.close()
  }
})
