import { expect, test, type Page } from '@playwright/test'
import { button, field, paste, save, saveBar, served } from './driver'
import { config, ddl, rows, schemaText } from './league'

const app = served({ schemaText, config, ddl })
test.beforeEach(async ({ page }) => {
  await app.script(rows)
  await app.open(page, '/Club/1')
})

const teams = () => app.rows('SELECT name, coach FROM Team ORDER BY id')

async function undo(page: Page, times = 1) {
  for (let done = 0; done < times; done++) await page.keyboard.press('ControlOrMeta+z')
}

test('Undo takes back a paste of rows, and no cell that was saved', async ({ page }) => {
  await field(page, 'Coach, row 1').pressSequentially('Kim')
  await save(page)
  await field(page, 'Coach, row 3').pressSequentially('Lee')
  await field(page, 'Name, row 3').focus()
  await paste(field(page, 'Name, row 3'), 'Limes\tAnn\nWhites\tBo\n')
  await field(page, 'Coach, row 4').press('End')
  await page.keyboard.type('b')
  await undo(page)
  await expect(field(page, 'Coach, row 4')).toHaveValue('Bo')
  await undo(page, 4)
  await expect(field(page, 'Name, row 4')).toBeHidden()
  await expect(field(page, 'Name, row 3')).toBeFocused()
  await save(page)
  expect(await teams()).toEqual(['Reds Kim', 'Blues null', 'Greens Lee'])
})

test('a paste that was saved, or typed after, is not taken back', async ({ page }) => {
  await field(page, 'Name, row 3').focus()
  await paste(field(page, 'Name, row 3'), 'Limes\nWhites\n')
  await field(page, 'Coach, row 4').pressSequentially('Bo')
  await field(page, 'Name, row 1').focus()
  await undo(page)
  await save(page)
  await field(page, 'Name, row 3').focus()
  await undo(page, 2)
  await expect(saveBar(page)).toContainText('No unsaved changes')
  expect(await teams()).toEqual(['Reds null', 'Blues null', 'Limes null', 'Whites Bo'])
})

test('Undo and Redo stay in the focused input, and stop at the last save', async ({ page }) => {
  const coach = field(page, 'Coach, row 2')
  await field(page, 'Coach, row 1').pressSequentially('Kim')
  await coach.pressSequentially('Ann')
  await page.keyboard.press('ControlOrMeta+s')
  await expect(saveBar(page)).toContainText('No unsaved changes')
  await page.keyboard.type('e Lee')
  await undo(page)
  await expect(coach).toHaveValue('Anne')
  await undo(page, 4)
  await expect(coach).toHaveValue('Ann')
  await expect(saveBar(page)).toContainText('No unsaved changes')
  await page.keyboard.press('ControlOrMeta+Shift+z')
  await field(page, 'Coach, row 3').focus()
  await undo(page, 2)
  await button(saveBar(page), 'Review').focus()
  await undo(page, 2)
  await save(page)
  expect(await teams()).toEqual(['Reds Kim', 'Blues Anne', 'Greens null'])
})
