import { expect, type Page } from '@playwright/test'
import { control, saveButton } from '../fields/form'
import { hydrated, signIn, test } from './browser'
import { client, startProvider, type TestProvider } from './provider'
import { serveTeam, type Team } from './team'

let provider: TestProvider
let team: Team

test.beforeAll(async () => {
  provider = await startProvider()
  const signUp = { role: 'viewer', domains: ['staff.example'] }
  team = await serveTeam({
    config: { signIn: { oidc: { issuer: provider.issuer, ...client, label: 'Staff ID', signUp } } },
    setup: `INSERT INTO "Author" ("name") VALUES ('Ursula')`,
  })
  provider.register(team.baseUrl)
  await team.add('admin')
})
test.afterAll(async () => {
  await team.close()
  provider.close()
})

const link = (page: Page) => page.getByRole('link', { name: 'Continue with Staff ID' })
const whoIs = async (page: Page) => (await page.request.get(`${team.baseUrl}/api/session`)).json()

async function continueAs(page: Page, email: string, claims = {}) {
  provider.person = {
    sub: `subject of ${email}`,
    email,
    email_verified: true,
    name: 'From the provider',
    ...claims,
  }
  await page.context().clearCookies()
  await page.goto(`${team.baseUrl}/Author/1`)
  await link(page).click()
}

test('while the provider is down passwords work, and it is used again once it is back', async ({ page }) => {
  const { email } = await team.add('editor')
  provider.down = true
  await continueAs(page, email)
  await expect(page.getByText('Inlay cannot reach Staff ID')).toBeVisible()
  await signIn(page, email)
  provider.down = false
  await continueAs(page, email)
  await expect(page).toHaveURL(`${team.baseUrl}/Author/1`)
})

test("someone with an account keeps its role, and none of the provider's tokens is stored", async ({
  page,
}) => {
  const account = await team.add('editor')
  await continueAs(page, account.email.toUpperCase())
  await expect(page).toHaveURL(`${team.baseUrl}/Author/1`)
  expect(await whoIs(page)).toMatchObject(account)
  const rows = await team.store.db
    .selectFrom('credential')
    .selectAll()
    .where('userId', '=', account.id)
    .execute()
  expect(rows).toMatchObject(Array(2).fill({ accessToken: null, idToken: null, refreshToken: null }))
})

test('only an allowed domain gets a new account, with the role that the config gives', async ({ page }) => {
  for (const email of ['cy@example.com', 'cy@not-staff.example']) {
    await continueAs(page, email)
    await expect(page.getByText('There is no account for your email address.')).toBeVisible()
  }
  await continueAs(page, 'cy@staff.example')
  await expect(page).toHaveURL(`${team.baseUrl}/Author/1`)
  expect(await whoIs(page)).toMatchObject({
    email: 'cy@staff.example',
    name: 'From the provider',
    role: 'viewer',
  })
  expect(
    await team.store.db.selectFrom('account').select('id').where('email', 'like', 'cy@%').execute(),
  ).toHaveLength(1)
})

test('an address that is not verified gets nobody in', async ({ page }) => {
  for (const email of [(await team.add('admin')).email, 'di@staff.example']) {
    await continueAs(page, email, { email_verified: false })
    await expect(page.getByText('Your email address is not verified with Staff ID.')).toBeVisible()
    expect((await whoIs(page)).errors[0].code).toBe('signedOut')
  }
})

test('a return from the provider counts only in the browser that left for it', async ({ page }) => {
  const { email } = await team.add('editor')
  provider.person = { sub: email, email, email_verified: true, name: '' }
  await page.goto((await team.anyone.call('GET', '/api/oidc')).headers.location)
  await expect(page.getByText('Signing in with Staff ID failed.')).toBeVisible()
  expect((await whoIs(page)).errors[0].code).toBe('signedOut')
})

test('an ended sign-in is renewed in another tab, and the save goes on', async ({ page }) => {
  await continueAs(page, (await team.add('editor')).email)
  await hydrated(page)
  await control(page, 'City').fill('Portland')
  await team.store.db.deleteFrom('session').execute()
  await saveButton(page).click()
  await link(page).click()
  await expect(page.getByText('No unsaved changes')).toBeVisible()
  expect(await team.sql('SELECT "city" FROM "Author"')).toEqual([{ city: 'Portland' }])
})
