import { expect } from '@playwright/test'
import { needPostgres, test } from './specimen'

needPostgres()

test('a list shows values exactly, and instants in the zone that it names', async ({ page, specimen }) => {
  await specimen.store({
    price: '12345678901234567890.5',
    day: '2026-01-01',
    moment: '2026-01-01 03:00:00+00',
    sealed: false,
    channel: 'web',
  })
  await page.goto('/Specimen')
  for (const name of [
    '12,345,678,901,234,567,890.50',
    '2026-01-01',
    '2025-12-31 22:00 EST',
    'No',
    'Web shop',
  ]) {
    await expect(page.getByRole('cell', { name, exact: true })).toBeVisible()
  }
})

test("from the second visit on, instants show in the viewer's zone before any script", async ({
  page,
  specimen,
}) => {
  await specimen.store({ moment: '2026-01-01 03:00:00+00' })
  const moment = page.getByRole('cell', { name: '2025-12-31 22:00 EST', exact: true })
  await page.goto('/Specimen')
  await expect(moment).toBeVisible()
  await page.route('**/*.js', (route) => route.abort())
  await page.reload()
  await expect(moment).toBeVisible()
  await expect(moment.locator('time')).toHaveCount(0)
})

test('NULL and empty text look different', async ({ page, specimen }) => {
  await specimen.store({ site: '' })
  await specimen.store({ site: null })
  await page.goto('/Specimen?columns=id,site')
  await expect(page.getByRole('cell', { name: 'empty', exact: true })).toHaveCount(1)
  await expect(page.getByRole('cell', { name: 'No value' }).first()).toHaveText('—')
})

test('only a web address becomes a link', async ({ page, specimen }) => {
  await specimen.store({ site: 'https://shop.example/a' })
  await specimen.store({ site: 'javascript:void(0)' })
  await page.goto('/Specimen')
  await expect(page.getByRole('link', { name: 'https://shop.example/a' })).toBeVisible()
  await expect(page.getByRole('cell', { name: 'javascript:void(0)' })).toBeVisible()
  await expect(page.getByRole('link', { name: 'javascript:void(0)' })).toHaveCount(0)
})
