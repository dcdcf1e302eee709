import { expect, test } from '@playwright/test'
import { control, saveButton, visit } from '@/e2e/fields/form'
import { serve, type Server } from '@/e2e/support'
import { openDriver } from '@/e2e/support/drivers'
import { canStartPostgres, startCluster } from './cluster'

test.skip(!canStartPostgres, "PostgreSQL's initdb is not installed.")

let cluster: Awaited<ReturnType<typeof startCluster>>
let app: Server

async function sql(text: string) {
  const driver = await openDriver('postgresql', cluster.url)
  return driver.sql(text).finally(driver.end)
}

test.beforeAll(async () => {
  cluster = await startCluster()
  await sql(`CREATE TABLE "Note" (id serial PRIMARY KEY, title varchar(50) NOT NULL)`)
  await sql(`INSERT INTO "Note" (title) VALUES ('old')`)
  await sql(
    `CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(25); RETURN NEW; END'`,
  )
  await sql(`CREATE TRIGGER stall AFTER INSERT ON "Note" FOR EACH ROW EXECUTE FUNCTION stall()`)
  app = await serve([cluster.url])
})
test.afterAll(async () => {
  await app?.close()
  await cluster?.remove()
})

const health = async () => (await app.api('GET', '/api/health')).status

test('while PostgreSQL is down the form keeps what was typed, and saves it afterwards', async ({ page }) => {
  await visit(page, `${app.baseUrl}/Note/1`)
  await control(page, 'Title').fill('typed')
  await cluster.stop()
  await saveButton(page).click()
  await expect(page.getByText('The database cannot be reached.')).toBeVisible()
  await expect(control(page, 'Title')).toHaveValue('typed')
  expect(await health()).toBe(503)
  expect((await app.api('GET', '/api/data/Note')).status).toBe(503)
  expect((await app.api('GET', '/Note')).body).toContain('The database cannot be reached.')

  await cluster.start()
  await expect.poll(health).toBe(200)
  await saveButton(page).click()
  await expect(page.getByText('Note saved')).toBeVisible()
  expect(await sql('SELECT title FROM "Note"')).toEqual([{ title: 'typed' }])
  expect(app.output()).toContain('cannot be reached')
  expect(app.output()).not.toContain('never-logged')
})

test('a save during which PostgreSQL crashes is a 503, and is not stored', async () => {
  const saving = app.api('POST', '/api/data/Note', { values: { title: 'cut off' } })
  await expect.poll(() => sql(`SELECT 1 FROM pg_stat_activity WHERE wait_event = 'PgSleep'`)).toHaveLength(1)
  await cluster.stop('immediate')
  expect(await saving).toMatchObject({ status: 503, body: { errors: [{ code: 'unavailable' }] } })
  await cluster.start()
  await expect.poll(health).toBe(200)
  expect((await app.api('PATCH', '/api/data/Note/1', { values: { title: 'after' } })).status).toBe(200)
  expect(await sql('SELECT title FROM "Note"')).toEqual([{ title: 'after' }])
})
