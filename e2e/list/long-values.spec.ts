import { expect, test } from '@playwright/test'
import { serveFixture } from '@/e2e/support'
import { button, panel } from './depot'
import { visit } from './library'

test('a list opens newest first with the start of a long value, and its cell is edited whole', async ({
  page,
}) => {
  const long = `${'word '.repeat(2000)}last-word`
  const app = await serveFixture({
    schemaText:
      'model Memo {\n id Int @id\n name String\n remark String\n createdAt DateTime @default(now())\n}',
    setup: `INSERT INTO "Memo" VALUES (1, 'Old', 'short', '2024-01-01T00:00:00.000Z'),
      (2, 'New', '${long}', '2024-03-01T00:00:00.000Z'), (3, 'Middle', '', '2024-02-01T00:00:00.000Z')`,
  })
  try {
    expect(await (await page.request.get(`${app.baseUrl}/Memo`)).text()).not.toContain('last-word')
    await visit(page, `${app.baseUrl}/Memo`)
    await expect(page.locator('[data-opener]')).toHaveText(['New', 'Middle', 'Old'])
    await expect(page.getByRole('columnheader', { name: 'Created at' })).toHaveAttribute(
      'aria-sort',
      'descending',
    )
    const row = page.getByRole('row', { name: 'New' })
    await expect(row).toContainText('word …')
    await row.getByRole('link', { name: 'New' }).focus()
    await button(row, 'Edit remark').click()
    const input = panel(page).getByRole('textbox')
    await expect(input).toHaveValue(long)
    await expect(input).toBeFocused()
    await input.press('End')
    await page.keyboard.type('!')
    await page.keyboard.press('Enter')
    await expect(panel(page)).toHaveCount(0)
    expect(await app.sql('SELECT "remark" FROM "Memo" WHERE "id" = 2')).toEqual([{ remark: `${long}!` }])
  } finally {
    await app.close()
  }
})
