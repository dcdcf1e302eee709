import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { control, save, saveButton, textIn } from './form'
import { needPostgres, png, test } from './specimen'

needPostgres()

const svg = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"><circle r="9"/></svg>')

test('formatting JSON keeps large numbers', async ({ page, specimen }) => {
  await specimen.open()
  await control(page, 'Details').fill('{"id":12345678901234567890}')
  await page.getByRole('button', { name: 'Format' }).click()
  await expect.poll(() => textIn(control(page, 'Details'))).toBe('{\n  "id": 12345678901234567890\n}')
  await save(page)
  expect((await specimen.stored('details')).details).toMatch(/^{\s*"id":\s*12345678901234567890\s*}$/)
})

test('JSON null and NULL stay apart', async ({ page, specimen }) => {
  await specimen.open()
  for (const details of ['null', null]) {
    await control(page, 'Details').fill(details ?? '')
    await save(page)
    expect(await specimen.stored('details')).toEqual({ details })
  }
})

test('list items are added, edited and removed one by one', async ({ page, specimen }) => {
  await specimen.open({ words: ['one', 'two'], scores: [1], grades: ['vg'] })
  await page.getByRole('group', { name: 'Words' }).getByRole('button', { name: 'Remove item 1' }).click()
  await control(page, 'Add to Words').click()
  await page.keyboard.type('a, b')
  await control(page, 'Add to Grades').click()
  await control(page, 'Add to Scores').click()
  await page.keyboard.type('x')
  await saveButton(page).click()
  await expect(control(page, 'Scores 2')).toHaveAttribute('aria-invalid')
  await control(page, 'Scores 2').fill('0')
  await save(page)
  expect(await specimen.stored('words', 'scores', 'grades')).toEqual({
    words: '{two,"a, b"}',
    scores: '{1,0}',
    grades: '{vg,POOR}',
  })
})

test('a file is uploaded, previewed, downloaded and removed', async ({ page, specimen }) => {
  await specimen.open()
  await control(page, 'Picture').setInputFiles({ name: 'dot.png', mimeType: 'image/png', buffer: png })
  await expect(page.getByRole('img', { name: 'Preview' })).toHaveJSProperty('naturalWidth', 1)
  await expect(page.getByText(`${png.length} bytes`)).toBeVisible()
  await save(page)
  expect(await specimen.stored('picture')).toEqual({ picture: `\\x${png.toString('hex')}` })

  const download = page.waitForEvent('download')
  await page.getByLabel('Download').click()
  expect(readFileSync(await (await download).path())).toEqual(png)

  await page.getByRole('button', { name: 'Remove the file' }).click()
  await save(page)
  expect(await specimen.stored('picture')).toEqual({ picture: null })
})

test('an SVG is not previewed', async ({ page, specimen }) => {
  await specimen.open({ picture: svg })
  await expect(page.getByText(`${svg.length} bytes`)).toBeVisible()
  await expect(page.getByRole('img', { name: 'Preview' })).toHaveCount(0)
})

test('a secret is never shown, and changes only when replaced or cleared', async ({ page, specimen }) => {
  await specimen.open({ password: 'hunter2' })
  const input = control(page, 'Password')
  expect(await page.content()).not.toContain('hunter2')
  await expect(input).toHaveAttribute('placeholder', /^Set/)
  await input.fill('second thoughts')
  await input.clear()
  await expect(page.getByText('No unsaved changes')).toBeVisible()

  await input.fill(' new one ')
  await save(page, { confirm: true })
  await expect(input).toHaveValue('')
  expect(await specimen.stored('password')).toEqual({ password: ' new one ' })

  await page.getByRole('button', { name: 'Clear', exact: true }).click()
  await save(page, { confirm: true })
  await expect(input).toHaveAttribute('placeholder', 'Not set')
  expect(await specimen.stored('password')).toEqual({ password: null })
})

test('the Markdown preview has no live markup, image or script link', async ({ page, specimen }) => {
  await specimen.open({ story: '# Title\n\n<b>raw</b> ![dot](/dot.png) [run](javascript:void(0))' })
  await page.getByRole('tab', { name: 'Preview' }).click()
  const preview = page.getByRole('group', { name: 'Preview' })
  await expect(preview.getByRole('heading')).toHaveText('Title')
  await expect(preview).toContainText('<b>raw</b> [Image: dot] run')
  await expect(preview.locator('b, img, a')).toHaveCount(0)
})

test('table cells edit lists and keep a file that was never read', async ({ page, server, specimen }) => {
  await specimen.open()
  await server.sql('INSERT INTO "Part" ("specimenId", picture, grade) VALUES (1, ?, ?)', [png, 'POOR'])
  await page.reload()
  await expect(page.getByRole('img', { name: 'Preview' })).toHaveJSProperty('naturalWidth', 1)
  await expect(page.getByTitle('America/New York')).toHaveCount(2)
  await control(page, 'Grade, row 1').press('ArrowDown')
  await control(page, 'Words, row 1').press('Space')
  await control(page.getByRole('dialog'), 'Add to Words').click()
  await page.keyboard.type('spare')
  await page.getByRole('button', { name: 'Done' }).click()
  await save(page)
  expect(await server.sql('SELECT picture, grade, words FROM "Part"')).toEqual([
    { picture: png, grade: 'POOR', words: ['spare'] },
  ])
})
