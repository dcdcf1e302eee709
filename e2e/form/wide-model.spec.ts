import { expect, test } from '@playwright/test'
import { field, editInline, save, section, served } from './driver'

const times = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('\n')

const app = served({
  schemaText: `
    model Hub {
      id Int @id
      ${times(82, (n) => `field${n} String?`)}
      ${times(51, (n) => `group${n} Spoke${n}[]`)}
    }
    ${times(51, (n) => `model Spoke${n} {\nid Int @id\nname String\nhubId Int?\nhub Hub? @relation(fields: [hubId], references: [id])\n}`)}`,
  setup: `INSERT INTO Hub (id) VALUES (1); INSERT INTO Spoke50 VALUES (1, 'Far out', 1)`,
})

test('a model with very many fields and relations gathers the empty ones, and loads only what it shows', async ({
  page,
}) => {
  const loaded: string[] = []
  page.on(
    'request',
    (request) =>
      request.resourceType() === 'fetch' &&
      request.url().includes('/api/') &&
      loaded.push(new URL(request.url()).pathname),
  )
  await app.open(page, '/Hub/1')
  await field(page, 'Field81').fill('Last')
  await expect(section(page, 'Group50').getByRole('heading')).toHaveText(/1$/)
  await expect(section(page, 'Group50').getByRole('table')).toContainText('Far out')
  await expect(section(page, 'Nothing yet').getByRole('button')).toHaveCount(50)
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(3 * 900)

  await editInline(page, 'Group50')
  await field(page, 'Name, row 1').fill('Reached')
  expect([...new Set(loaded)]).toEqual(['/api/data/Hub/1/group50'])
  await save(page)
  expect(await app.rows('SELECT field81, name FROM Hub, Spoke50')).toEqual(['Last Reached'])
})
