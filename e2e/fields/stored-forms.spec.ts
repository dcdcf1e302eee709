import { writeFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test as base } from '@playwright/test'
import { createEmptyDatabase, providers, serve, temporaryFolder, type EmptyDatabase } from '@/e2e/support'
import type { Provider } from '@/lib/model/values/column'
import { control, save, saveButton, visit } from './form'

type Open = (provider: Provider, sql: string, config?: object) => Promise<EmptyDatabase & { baseUrl: string }>

const test = base.extend<{ open: Open }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  async open({}, provide) {
    const closers: (() => Promise<unknown>)[] = []
    await provide(async (provider, sql, config = {}) => {
      base.skip(!providers.includes(provider), `Needs ${provider}`)
      const database = await createEmptyDatabase(provider)
      closers.push(database.drop)
      await database.script(sql)
      const cwd = temporaryFolder()
      writeFileSync(path.join(cwd, 'inlay.config.ts'), `export default ${JSON.stringify(config)}`)
      const server = await serve([database.url], { cwd })
      closers.push(server.close)
      return { ...database, baseUrl: server.baseUrl }
    })
    for (const close of closers.reverse()) await close()
  },
})

test.use({ timezoneId: 'America/New_York' })

test('values that no input takes show as themselves, and are kept and duplicated', async ({ page, open }) => {
  const app = await open(
    'postgresql',
    `CREATE TABLE lease (id serial PRIMARY KEY, name text, grid text[], tags text[], ends timestamp, rent numeric, ratio float8);
     INSERT INTO lease VALUES (DEFAULT, 'Loft', '{{a,b},{c,NULL}}', NULL, 'infinity', 1.50, 'NaN')`,
  )
  const stored = () => app.sql('SELECT grid::text, tags, ends, rent, ratio::text FROM lease ORDER BY id')
  const [before] = await stored()
  await visit(page, `${app.baseUrl}/lease/1`)
  const shown = { Grid: '{{a,b},{c,NULL}}', Ends: 'infinity', Rent: '1.50', Ratio: 'NaN' }
  for (const [label, text] of Object.entries(shown)) await expect(control(page, label)).toHaveValue(text)
  await expect(page.getByRole('group', { name: 'Tags' })).toContainText('Not set')
  await control(page, 'Grid').fill('{{a,z},{c,NULL}}')
  await save(page)
  const edited = { ...before, grid: '{{a,z},{c,NULL}}' }
  expect(await stored()).toEqual([edited])

  await visit(page, `${app.baseUrl}/lease/new?from=1`)
  await expect(control(page, 'Ends')).toHaveValue('infinity')
  await page.getByRole('button', { name: /^(Create|Save)$/ }).click()
  await expect.poll(stored).toEqual([edited, edited])
})

test('a time is edited in the viewer’s zone, or as it is stored', async ({ page, open }) => {
  const app = await open(
    'sqlite',
    `CREATE TABLE flight (id integer PRIMARY KEY, name text, booked datetime, departs datetime, paid boolean NOT NULL);
     INSERT INTO flight VALUES (1, 'AF1', '2024-07-01 12:00:00', '2024-07-01 00:30:00', 2)`,
    {
      storedTimeZone: 'Europe/Paris',
      entities: { flight: { fields: { departs: { storedTimeZone: 'none' } } } },
    },
  )
  await page.goto(`${app.baseUrl}/flight?columns=name,booked,departs,paid`)
  await expect(page.getByRole('row', { name: /AF1/ })).toContainText(
    /2024-07-01 06:00 EDT\s*2024-07-01 00:30\s*2/,
  )
  await visit(page, `${app.baseUrl}/flight/1`)
  await expect(control(page, 'Departs')).toHaveValue('2024-07-01 00:30')
  await expect(control(page, 'Paid')).toHaveValue('2')
  await control(page, 'Booked').fill('2024-10-26 21:30')
  await saveButton(page).click()
  await expect(control(page, 'Booked')).toHaveAccessibleDescription(/twice/)
  await control(page, 'Booked').fill('2024-07-01 07:00')
  // The viewer's clocks skip this time, which is nothing to a field with no zone.
  await control(page, 'Departs').fill('2024-03-10 02:30')
  await save(page)
  expect(await app.sql('SELECT booked, departs, paid FROM flight')).toEqual([
    { booked: '2024-07-01 13:00:00', departs: '2024-03-10 02:30:00', paid: 2 },
  ])
})
