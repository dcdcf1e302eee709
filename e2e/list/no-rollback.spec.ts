import { expect, test } from '@playwright/test'
import { providers, serveFixture } from '@/e2e/support'

test('a table that cannot roll back says so on its list and its import page', async ({ page }) => {
  test.skip(!providers.includes('mysql'), 'Only MySQL has such tables.')
  const app = await serveFixture({
    provider: 'mysql',
    schemaText: 'model Note {\n id Int @id\n text String\n}',
    ddl: 'CREATE TABLE Note (id int PRIMARY KEY, text varchar(191) NOT NULL) ENGINE = MyISAM',
  })
  try {
    await page.goto(`${app.baseUrl}/Note`)
    await expect(page.getByText('MyISAM')).toBeVisible()
    await page.getByRole('link', { name: 'Import' }).click()
    await expect(page.getByRole('status').filter({ hasText: 'MyISAM' })).toBeVisible()
    await expect(page.locator('input[type=file]')).toHaveCount(0)
  } finally {
    await app.close()
  }
})
