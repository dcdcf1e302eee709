import { expect } from '@playwright/test'
import { control, save, saveButton } from './form'
import { needPostgres, test } from './specimen'

needPostgres()

test('dates and times do not move with any zone', async ({ page, specimen }) => {
  await specimen.open({ day: '2026-01-01', alarm: '00:30:00' })
  await expect(control(page, 'Day')).toHaveValue('2026-01-01')
  await expect(control(page, 'Alarm')).toHaveValue('00:30:00')
  await control(page, 'Day').fill('2025-12-31')
  await control(page, 'Alarm').fill('23:45')
  await save(page)
  expect(await specimen.stored('day', 'alarm')).toEqual({ day: '2025-12-31', alarm: '23:45:00' })
})

test("an instant is edited in the viewer's zone, and keeps its microseconds", async ({ page, specimen }) => {
  await specimen.open({ moment: '2026-01-15 03:04:05.000678+00' })
  await expect(control(page, 'Moment')).toHaveValue('2026-01-14 22:04:05.000678')
  await expect(page.getByTitle('America/New York')).toHaveText('EST')
  const calendar = control(page, 'Moment').locator('~ input[type=date]')
  await calendar.evaluate((input: HTMLInputElement) => {
    input.valueAsDate = new Date('2026-07-04')
    input.dispatchEvent(new Event('input', { bubbles: true }))
  })
  await expect(page.getByTitle('America/New York')).toHaveText('EDT')
  await save(page)
  expect(await specimen.stored('moment')).toEqual({ moment: '2026-07-05 02:04:05.000678+00' })
})

test('a time that the clocks skip is refused', async ({ page, specimen }) => {
  await specimen.open()
  await control(page, 'Moment').fill('2026-03-08 02:30')
  await saveButton(page).click()
  await expect(control(page, 'Moment')).toHaveAttribute('aria-invalid')
  await expect(page.getByText('The clocks in America/New York skip this time.')).toBeVisible()
  expect(await specimen.stored('moment')).toEqual({ moment: null })
})

test('editing the second of two like times does not make it the first', async ({ page, specimen }) => {
  await specimen.open({ moment: '2026-11-01 06:30:00+00' })
  await expect(control(page, 'Moment')).toHaveValue('2026-11-01 01:30 -05:00')
  await control(page, 'Moment').fill('2026-11-01 01:45 -05:00')
  await save(page)
  expect(await specimen.stored('moment')).toEqual({ moment: '2026-11-01 06:45:00+00' })
})
