import { expect } from '@playwright/test'
import { control, save, saveButton, textIn, visit } from './form'
import { needPostgres, png, test } from './specimen'

needPostgres()

const awkward = {
  name: '',
  notes: '\r\n one \r\ntwo\nthree\r',
  count: 0,
  big: '9223372036854775807',
  weight: 0.1,
  exact: '123456789012345678901234567890.0000000001',
  price: '9.90',
  sealed: false,
  grade: 'vg',
  channel: 'fax',
  day: '0099-12-31',
  alarm: '23:59:59.000001',
  moment: '2026-11-01 06:30:00.123456+00',
  details: '{"b": 1.10,  "a": 12345678901234567890}',
  picture: png,
  password: 'hunter2',
  words: ['a,b', '', 'x\ny', 'a,b'],
  grades: ['vg', 'POOR', 'vg'],
  site: ' javascript:alert(1)',
  email: ' Zoë@münchen.example ',
  colour: 'tomato',
}

test('passing through every input and saving another field alters no byte', async ({ page, specimen }) => {
  await specimen.open(awkward)
  const before = await specimen.stored(...Object.keys(awkward))
  await page.locator('.cm-content').waitFor()
  for (const each of await page.locator('[data-control]:not(:disabled)').all()) await each.focus()
  await expect(page.getByText('No unsaved changes')).toBeVisible()
  await control(page, 'Active').uncheck()
  await save(page)
  expect(await specimen.stored(...Object.keys(awkward), 'active')).toEqual({ ...before, active: 'false' })
})

test('numbers keep every digit', async ({ page, specimen }) => {
  await specimen.open()
  await control(page, 'Count').fill('0')
  await control(page, 'Big').fill('-9007199254740993')
  await control(page, 'Weight').pressSequentially('1.050')
  await expect(control(page, 'Weight')).toHaveValue('1.050')
  await control(page, 'Exact').fill('123456789012345678901234567890.5')
  await control(page, 'Price').fill('83,261.85')
  await save(page)
  expect(await specimen.stored('count', 'big', 'weight', 'exact', 'price')).toEqual({
    count: '0',
    big: '-9007199254740993',
    weight: '1.05',
    exact: '123456789012345678901234567890.5000000000',
    price: '83261.85',
  })
})

for (const [label, column, stored, typed, message] of [
  ['Count', 'count', '5', '12x', /whole number/],
  ['Price', 'price', '1.00', '1.005', /2 decimal places/],
  ['Day', 'day', '2026-01-31', '2026-02', /real date/],
  ['Alarm', 'alarm', '07:00:00', '25:00', /time/],
  ['Moment', 'moment', '2026-01-31 12:00:00+00', '2026-01-31 07:', /real date and time/],
  ['Details', 'details', '{}', '{"a": ', /Not valid JSON/],
]) {
  test(`"${typed}" in ${label} is refused and stays in the input`, async ({ page, specimen }) => {
    await specimen.open({ [column]: stored })
    await control(page, label).fill(typed)
    await saveButton(page).click()
    await expect(control(page, label)).toHaveAccessibleDescription(message)
    expect(await textIn(control(page, label))).toBe(typed)
    expect(await specimen.stored(column)).toEqual({ [column]: stored })
  })
}

test('an emptied input stores NULL, unless it held empty text', async ({ page, specimen }) => {
  await specimen.open({ name: '', notes: 'text', count: 1, day: '2026-01-01', moment: '2026-01-01Z' })
  await control(page, 'Name').fill('for a moment')
  for (const label of ['Name', 'Notes', 'Count', 'Day', 'Moment']) await control(page, label).clear()
  await save(page)
  expect(await specimen.stored('name', 'notes', 'count', 'day', 'moment')).toEqual({
    name: '',
    notes: null,
    count: null,
    day: null,
    moment: null,
  })
})

test('text with CRLF gets a text area and keeps its line ends', async ({ page, specimen }) => {
  await specimen.open({ name: 'one\r\ntwo' })
  await control(page, 'Name').press('ControlOrMeta+End')
  await page.keyboard.type('\nthree')
  await save(page)
  expect(await specimen.stored('name')).toEqual({ name: 'one\r\ntwo\r\nthree' })
})

test('lines pasted into a one-line input keep their breaks', async ({ page, context, specimen }) => {
  await context.grantPermissions(['clipboard-write'])
  await specimen.open({ name: '()' })
  await page.evaluate(() => navigator.clipboard.writeText('one\ntwo'))
  await control(page, 'Name').press('End')
  await page.keyboard.press('ArrowLeft')
  await page.keyboard.press('ControlOrMeta+v')
  await page.keyboard.type('!')
  await save(page)
  expect(await specimen.stored('name')).toEqual({ name: '(one\ntwo!)' })
})

test('an optional Boolean has three states', async ({ page, specimen }) => {
  await specimen.open()
  for (const [label, sealed] of [
    ['No', 'false'],
    ['Yes', 'true'],
    ['Not set', null],
  ]) {
    await control(page, 'Sealed').selectOption({ label })
    await save(page)
    expect(await specimen.stored('sealed')).toEqual({ sealed })
  }
})

test('options go by their labels, and a stored value outside them still shows', async ({
  page,
  specimen,
}) => {
  await specimen.open({ channel: 'fax' })
  await expect(control(page, 'Channel').locator('option:checked')).toHaveText('fax (not a choice)')
  await control(page, 'Channel').selectOption({ label: 'By phone' })
  await control(page, 'Grade').selectOption({ label: 'Very good' })
  await save(page)
  expect(await specimen.stored('channel', 'grade')).toEqual({ channel: 'phone', grade: 'vg' })
})

test('a choice made before the script has loaded is saved', async ({ page, specimen }) => {
  await specimen.store()
  let release = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route('**/_next/**/*.js', (route) => released.then(() => route.continue()))
  await page.goto('/Specimen/1', { waitUntil: 'commit' })
  await control(page, 'Sealed').selectOption({ label: 'Yes' })
  await control(page, 'Active').uncheck()
  release()
  await expect(page.getByRole('button', { name: 'Discard' })).toBeVisible()
  await save(page)
  expect(await specimen.stored('sealed', 'active')).toEqual({ sealed: 'true', active: 'false' })
})

test('a UUID key is offered, and a generated value is not asked for', async ({ page, server }) => {
  await visit(page, '/Device/new')
  await page.getByRole('button', { name: 'Generate' }).click()
  const serial = await control(page, 'Serial').inputValue()
  await save(page)
  expect(await server.sql('SELECT * FROM "Device"')).toEqual([
    { serial, code: expect.stringMatching(/^.{36}$/) },
  ])
})
