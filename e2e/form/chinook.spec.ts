import { chmodSync, copyFileSync, rmSync } from 'node:fs'
import path from 'node:path'
import { expect, test } from '@playwright/test'
import { hasSampleData, sampleData, serve, temporaryFolder, type Server } from '@/e2e/support'
import { openDriver } from '@/e2e/support/drivers'
import { button, field, openForm, pick, save, section } from './driver'

test.skip(!hasSampleData, 'The Chinook database is not here')

let folder: string
let server: Server
let database: Awaited<ReturnType<typeof openDriver>>
const rows = async (sql: string) =>
  (await database.sql(sql)).map((row: object) => Object.values(row).join(' '))

test.beforeAll(async () => {
  folder = temporaryFolder()
  const file = path.join(folder, 'chinook.sqlite')
  copyFileSync(path.join(sampleData, 'chinook/chinook.sqlite'), file)
  chmodSync(file, 0o644)
  server = await serve([file], { cwd: folder })
  database = await openDriver('sqlite', `file:${file}`)
})

test.afterAll(async () => {
  await server?.close()
  await database?.end()
  rmSync(folder, { recursive: true, force: true })
})

test('an invoice is created with two lines in one save', async ({ page }) => {
  await openForm(page, `${server.baseUrl}/Invoice/new`)
  await pick(field(page, 'Customer'), 'Helena Holý')
  await field(page, 'Invoice date').fill('2026-05-06')
  await field(page, 'Total').fill('2.97')
  for (const [at, track] of ['Balls to the Wall', 'Fast As a Shark'].entries()) {
    await button(page, 'Add invoice line').click()
    await pick(field(page, `Track, row ${at + 1}`), track)
    await field(page, `Unit price, row ${at + 1}`).fill('0.99')
    await field(page, `Quantity, row ${at + 1}`).fill(String(at + 1))
  }
  await save(page)
  expect(
    await rows(
      'SELECT CustomerId, Total, TrackId, UnitPrice, Quantity FROM Invoice JOIN InvoiceLine USING (InvoiceId) WHERE InvoiceId > 412 ORDER BY InvoiceLineId',
    ),
  ).toEqual(['6 2.97 2 0.99 1', '6 2.97 3 0.99 2'])
})

test('three tracks are added to a playlist of thousands', async ({ page }) => {
  const names = ['Occupation / Precipice', 'Exodus, Pt. 1', 'Collaborators']
  await openForm(page, `${server.baseUrl}/Playlist/1`)
  await pick(field(page, 'Add tracks'), ...names)
  await save(page)
  await expect(section(page, 'Playlist tracks').getByRole('heading')).toContainText('3,293')
  const stored = await rows('SELECT Name FROM PlaylistTrack JOIN Track USING (TrackId) WHERE PlaylistId = 1')
  expect(stored).toHaveLength(3293)
  expect(stored).toEqual(expect.arrayContaining(names))
})

test("an employee's manager is changed, and nothing else", async ({ page }) => {
  const others = () => rows('SELECT LastName, BirthDate, HireDate, Email FROM Employee')
  const before = await others()
  await openForm(page, `${server.baseUrl}/Employee/3`)
  await pick(field(page, 'Reports to'), 'Michael Mitchell')
  await save(page)
  expect(await rows('SELECT ReportsTo FROM Employee WHERE EmployeeId = 3')).toEqual(['6'])
  expect(await others()).toEqual(before)
})
