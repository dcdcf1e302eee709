import { expect, test } from '@playwright/test'
import { serve, serveFixture } from '@/e2e/support'
import { seedDesk } from './desk-rows'

const config = `export default {
  dashboard: {
    unsolved: { type: 'count', entity: 'Ticket', where: () => ({ OR: [{ status: 'OPEN' }, { status: 'WAITING' }] }) },
    cost: { type: 'sum', entity: 'Ticket', sum: 'cost' },
    byEngineer: { type: 'chart', entity: 'Ticket', by: 'engineer', where: { status: 'OPEN' } },
    broken: { type: 'chart', entity: 'Ticket', by: 'status', where: () => ({ statsu: 1 }) },
    newest: { type: 'list', entity: 'Ticket', sort: '-id', limit: 1, columns: ['reporter'] },
  },
}`

test.describe('a help desk', () => {
  let app
  test.beforeAll(async () => {
    app = await serveFixture({ fixture: 'desk', config })
    await seedDesk(app.db)
  })
  test.afterAll(() => app.close())

  test('figures and bars lead to their rows, beside a widget that failed', async ({ page }) => {
    const rows = page.locator('tbody tr')
    await page.goto(app.baseUrl)
    await expect(page.getByRole('link', { name: 'Cost 5.3' })).toBeVisible()
    await expect(page.getByRole('region', { name: 'Broken' })).toContainText('Did you mean "status"?')
    await expect(page.getByRole('region', { name: 'Newest' }).getByRole('listitem')).toHaveText([/Pop.*Cy/])
    await page.getByRole('link', { name: 'Unsolved 4' }).click()
    await expect(rows).toHaveCount(4)
    await page
      .getByRole('list', { name: 'Filters' })
      .getByRole('button', { name: /Remove.*Unsolved/ })
      .click()
    await expect(rows).toHaveCount(5)

    await page.goto(app.baseUrl)
    await page.getByRole('region', { name: 'By engineer' }).getByRole('link', { name: 'Bob 1' }).click()
    await expect(rows).toHaveText([/Hum/])
  })

  test('a column dropped while serving is named, spares other entities, and is missed no longer than it is gone', async ({
    page,
  }) => {
    await app.sql('ALTER TABLE "Person" DROP COLUMN "name"')
    await page.goto(`${app.baseUrl}/Ticket`)
    await expect(page.locator('tbody tr')).toHaveCount(5)
    expect(await app.api('GET', '/api/data/Person')).toMatchObject({
      status: 503,
      body: { errors: [{ code: 'drift' }] },
    })

    await page.goto(`${app.baseUrl}/Person`)
    await expect(page.getByRole('main')).toContainText('The table "Person" has no column "name".')
    await page.getByRole('link', { name: 'Open the schema page' }).click()
    await expect(page.getByRole('list', { name: 'Problems' }).getByRole('listitem')).toHaveText([
      /has no column "name"/,
      /Person.name is required, but 3 rows would have no value/,
    ])

    await app.sql(`ALTER TABLE "Person" ADD COLUMN "name" TEXT NOT NULL DEFAULT 'Someone'`)
    await page.goto(`${app.baseUrl}/Person`)
    await expect(page.locator('tbody tr')).toHaveText([/Someone/, /Someone/, /Someone/])
  })
})

test('a large model is drawn around one entity at a time', async ({ page }) => {
  const models = Array.from({ length: 100 }, (_, at) => {
    const parent = `parentId Int\n parent Step${at - 1} @relation("To${at}", fields: [parentId], references: [id])`
    return `model Step${at} {\n id Int @id\n ${at > 0 ? parent : ''}\n ${at < 99 ? `next Step${at + 1}[] @relation("To${at + 1}")` : ''}\n}`
  })
  const app = await serveFixture({ schemaText: models.join('\n') })
  try {
    const boxes = page.getByRole('figure', { name: 'Relation diagram' }).getByRole('link')
    await page.goto(`${app.baseUrl}/-/schema?entity=Step50`)
    await expect(boxes).toHaveText([/50/, /49/, /51/])
    await boxes.filter({ hasText: '51' }).click()
    await expect(boxes).toHaveText([/51/, /50/, /52/])
    await page.getByLabel('Entity in focus').selectOption('Step0')
    await page.getByRole('link', { name: 'Open the list' }).and(page.locator('[href="/Step0"]')).click()
    await expect(page).toHaveURL(/\/Step0$/)
  } finally {
    await app.close()
  }
})

test("the demo's dashboard, migrations and rules hold", async ({ page }) => {
  const app = await serve(['demo'])
  try {
    const { widgets } = (await app.api('GET', '/api/dashboard')).body
    expect(widgets.length).toBeGreaterThan(5)
    for (const { name, error, value, bars, rows } of widgets)
      expect(error ?? Number(value ?? (bars ?? rows).length), name).toBeGreaterThan(0)
    expect((await app.api('GET', '/api/schema')).body.problems).toEqual([])
    await page.goto(`${app.baseUrl}/-/schema`)
    await expect(page.getByRole('region', { name: 'Migrations' })).toContainText('Applied')

    const [{ key }] = widgets.find(({ type }) => type === 'list').rows
    await app.api('POST', '/api/bulk/Ticket', {
      keys: [key],
      action: 'close',
      input: { resolution: 'Mended' },
    })
    const { values, relations } = (await app.api('GET', `/api/data/Ticket/${key}`)).body
    expect(values).toMatchObject({ status: 'CLOSED', closedAt: expect.any(String), updatedBy: 'local' })
    expect(relations.comments.rows.at(-1).values.body).toBe('Mended')

    const artist = await app.api('POST', '/api/data/Artist', {
      values: { name: 'Crème Brûlée', country: 'France' },
    })
    expect(artist.body.address).toBe('creme-brulee')
  } finally {
    await app.close()
  }
})
