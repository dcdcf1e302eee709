import { expect } from '@playwright/test'
import { control, saveButton } from '../fields/form'
import { button, field, hydrated, signIn, test } from './browser'
import { password } from './client'
import { serveTeam, type Team } from './team'

let team: Team
test.beforeAll(async () => {
  team = await serveTeam({ setup: `INSERT INTO "Author" ("name") VALUES ('Ursula')` })
})
test.afterAll(() => team.close())

const roleOf = async (email: string) =>
  (await team.store.db.selectFrom('account').select('role').where('email', '=', email).executeTakeFirst())
    ?.role

async function openAs(page, role: string, address: string) {
  const account = await team.add(role)
  await page.goto(team.baseUrl + address)
  await signIn(page, account.email)
  return account
}

test('the first account is made in the browser, and is signed in at once', async ({ page }) => {
  await page.goto(team.baseUrl)
  await page.getByRole('link', { name: 'Set up sign-in' }).click()
  await field(page, 'Email').fill('ana@example.com')
  await field(page, 'Password').fill('short')
  await button(page, 'Create account and sign in').click()
  await expect(field(page, 'Password')).toHaveAccessibleDescription(/needs at least 8 characters/)
  await field(page, 'Password').fill(password)
  await button(page, 'Create account and sign in').click()
  await expect(page.getByRole('list', { name: 'Accounts' })).toContainText('ana@example.com')
  expect(await roleOf('ana@example.com')).toBe('admin')

  await hydrated(page)
  await button(page, 'Actions for ana@example.com').click()
  await page.getByRole('menuitem', { name: 'Remove' }).click()
  await button(page, 'Remove account').click()
  await expect(page.getByRole('alertdialog')).toContainText('This is the only admin')
})

test('signing in leads to the page that was asked for, and signing out closes it', async ({ page }) => {
  const { email } = await team.add('viewer')
  await page.goto(`${team.baseUrl}/Author?q=urs`)
  await field(page, 'Email').fill(email)
  await field(page, 'Password').fill('a wrong guess')
  await button(page, 'Sign in').click()
  await expect(page.getByText('The email or the password is wrong.')).toBeVisible()
  await signIn(page, email)
  await expect(page).toHaveURL(`${team.baseUrl}/Author?q=urs`)
  await expect(page.getByText('Ursula')).toBeVisible()
  await expect(page.getByRole('link', { name: 'Accounts' })).toBeHidden()
  await button(page, 'Sign out').click()
  await expect(page.getByRole('heading', { name: /Sign in to/ })).toBeVisible()
  expect((await page.request.get(`${team.baseUrl}/api/model`)).status()).toBe(401)
})

test('an admin adds, edits and removes an account', async ({ page }) => {
  await openAs(page, 'admin', '/-/accounts')
  await button(page, 'New account').click()
  await field(page, 'Email').fill('bo@example.com')
  await field(page, 'Name').fill('<b>Bo</b>')
  await field(page, 'Password').fill(password)
  await button(page, 'Add account').click()
  await page.getByRole('button', { name: '<b>Bo</b>' }).click()
  expect(await roleOf('bo@example.com')).toBe('viewer')
  const bo = await team.anyone.signIn('bo@example.com')

  await field(page, 'Role').selectOption('editor')
  await button(page, 'Save').click()
  await expect(page.getByRole('listitem').filter({ hasText: 'bo@example.com' })).toContainText('editor')
  expect((await bo.call('GET', '/api/session')).body.role).toBe('editor')

  await button(page, 'Actions for bo@example.com').click()
  await page.getByRole('menuitem', { name: 'Remove' }).click()
  await button(page, 'Remove account').click()
  await expect(page.getByText('bo@example.com')).toHaveCount(0)
  expect(await roleOf('bo@example.com')).toBeUndefined()
})

test('anyone changes their password, and makes and revokes a token', async ({ page }) => {
  const { email } = await openAs(page, 'viewer', '/-/profile')
  await field(page, 'Current password').fill(password)
  await field(page, 'New password').fill('another password')
  await button(page, 'Change password').click()
  await expect(page.getByText('Password changed')).toBeVisible()
  expect((await team.anyone.attempt(email, 'another password')).status).toBe(200)

  await field(page, 'Token name').fill('Nightly report')
  await button(page, 'Create token').click()
  const script = team.anyone.withToken(await page.getByText(/^inlay_/).innerText())
  expect(await script.statusOf('/api/model')).toBe(200)
  await page.reload()
  await expect(page.getByText(/Last used/)).toBeVisible()
  await expect(page.getByText(/^inlay_/)).toBeHidden()
  await button(page, 'Revoke Nightly report').click()
  await button(page, 'Revoke token').click()
  await expect(page.getByText('Token revoked')).toBeVisible()
  expect(await script.statusOf('/api/model')).toBe(401)
})

test('a save after the sign-in has ended asks for a new one, and loses nothing', async ({ page }) => {
  const { email } = await openAs(page, 'editor', '/Author/1')
  await control(page, 'City').fill('Portland')
  await team.store.db.deleteFrom('session').execute()
  const dialog = page.getByRole('dialog', { name: 'Sign in again' })

  await saveButton(page).click()
  await button(dialog, 'Close').click()
  await expect(control(page, 'City')).toHaveValue('Portland')
  expect(await team.sql('SELECT "city" FROM "Author"')).toEqual([{ city: null }])

  await saveButton(page).click()
  await expect(field(dialog, 'Email')).toHaveValue(email)
  await expect(field(dialog, 'Password')).toBeFocused()
  await page.keyboard.type(`${password}\n`)
  await expect(page.getByText('No unsaved changes')).toBeVisible()
  expect(await team.sql('SELECT "city" FROM "Author"')).toEqual([{ city: 'Portland' }])
})

test('the dialog that was open when the sign-in ended is still there afterwards', async ({ page }) => {
  await team.sql(`INSERT INTO "Book" ("id", "title", "authorId") VALUES (7, 'Tides', 1)`)
  await openAs(page, 'editor', '/Book/7')
  await button(page, 'Delete').click()
  const confirm = page.getByRole('alertdialog').getByRole('button', { name: /^Delete/ })
  await expect(confirm).toBeEnabled()
  await team.store.db.deleteFrom('session').execute()
  const dialog = page.getByRole('dialog', { name: 'Sign in again' })

  await confirm.click()
  await button(dialog, 'Close').click()
  await confirm.click()
  await field(dialog, 'Password').click()
  await page.keyboard.type(password)
  await button(dialog, 'Sign in').click()
  await expect(page).toHaveURL(`${team.baseUrl}/Book`)
  expect(await team.sql('SELECT * FROM "Book"')).toEqual([])
})

test('a link followed after the sign-in has ended goes by way of the sign-in page', async ({ page }) => {
  const { email } = await openAs(page, 'viewer', '/Author')
  await team.store.db.deleteFrom('session').execute()
  await page.getByRole('navigation', { name: 'Entities' }).getByRole('link', { name: 'Books' }).click()
  await expect(page.getByRole('heading', { name: /Sign in to/ })).toBeVisible()
  await expect(page.getByRole('navigation')).toHaveCount(0)
  await signIn(page, email)
  await expect(page).toHaveURL(`${team.baseUrl}/Book`)
})
