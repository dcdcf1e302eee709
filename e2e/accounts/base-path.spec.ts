import { once } from 'node:events'
import { createServer, request as send } from 'node:http'
import type { AddressInfo } from 'node:net'
import { expect } from '@playwright/test'
import { control, save } from '../fields/form'
import { button, hydrated, signIn, test } from './browser'
import { client, startProvider, type TestProvider } from './provider'
import { serveTeam, type Team } from './team'

// The last step is an entity's name too.
const base = '/tools/Author'

let provider: TestProvider
let team: Team
let home: string
let elsewhere: string[]

/** The host app: it passes Inlay's path on, and notes every other request. */
const proxy = createServer((request, response) => {
  const { method, headers, url = '' } = request
  if (!url.startsWith(base)) return void (elsewhere.push(url), response.end('The host app'))
  request.pipe(
    send(new URL(url, team.baseUrl), { method, headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    ),
  )
})

test.beforeAll(async () => {
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  home = `http://127.0.0.1:${(proxy.address() as AddressInfo).port}${base}`
  provider = await startProvider()
  provider.register(home)
  team = await serveTeam({
    env: { INLAY_BASE_PATH: base },
    config: {
      signIn: { oidc: { issuer: provider.issuer, ...client, label: 'Staff ID' } },
      entities: { Author: { fields: { portrait: { file: true } } } },
    },
    setup: `INSERT INTO "Author" ("name") VALUES ('Ursula'), ('/_next/static/chunks/')`,
  })
  await team.add('admin')
})
test.beforeEach(() => void (elsewhere = []))
test.afterEach(() => expect(elsewhere).toEqual([]))
test.afterAll(async () => {
  await team.close()
  provider.close()
  proxy.close().closeAllConnections()
})

test('signs in, moves about with no reload, saves and signs out, all under the path', async ({ page }) => {
  await page.goto(`${home}/Author?sort=-name`)
  await expect(page).toHaveURL(new RegExp(`^${home}/-/sign-in`))
  await signIn(page, (await team.add('editor')).email)
  await expect(page).toHaveURL(`${home}/Author?sort=-name`)
  await expect(page.getByRole('link', { name: '/_next/static/chunks/', exact: true })).toBeVisible()
  await page.evaluate(() => Object.assign(window, { stayed: true }))

  await page.getByRole('link', { name: 'Ursula' }).click()
  await expect(page).toHaveURL(`${home}/Author/1`)
  await control(page, 'City').fill('Portland')
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'life.txt', mimeType: 'text/plain', buffer: Buffer.from('Born in 1929') })
  await expect(page.getByText('life.txt')).toBeVisible()
  await save(page)
  expect(await team.sql('SELECT "city" FROM "Author" WHERE "id" = 1')).toEqual([{ city: 'Portland' }])
  const file = await page.getByRole('link', { name: /life/ }).getAttribute('href')
  expect(await (await page.request.get(new URL(file, home).href)).text()).toBe('Born in 1929')

  await page.goBack()
  await expect(page.getByRole('cell', { name: 'Portland' })).toBeVisible()
  await page.getByRole('link', { name: 'New author' }).click()
  await control(page, 'Name').fill('Octavia')
  await page.keyboard.press('Control+s')
  await expect(page).toHaveURL(`${home}/Author/3`)
  await page.getByRole('link', { name: 'Activity' }).click()
  await expect(page).toHaveURL(`${home}/-/activity`)
  await page.getByRole('link', { name: 'Inlay', exact: true }).click()
  await expect(page).toHaveURL(home)
  expect(await page.evaluate(() => 'stayed' in window)).toBe(true)

  expect(new Set((await page.context().cookies()).map(({ path }) => path))).toEqual(new Set([base]))
  await button(page, 'Sign out').click()
  await expect(page).toHaveURL(`${home}/-/sign-in`)
  expect((await page.request.get(`${home}/api/session`)).status()).toBe(401)
})

test('comes back from an OpenID provider, with an account or with the reason', async ({ page }) => {
  const leave = () => page.getByRole('link', { name: 'Continue with Staff ID' }).click()
  provider.person = { sub: 'stranger', email: 'stranger@example.com', email_verified: true, name: 'S' }
  await page.goto(`${home}/Author/1`)
  await leave()
  await expect(page.getByText('There is no account for your email address.')).toBeVisible()

  await page.context().clearCookies()
  provider.person = { ...provider.person, sub: 'member', email: (await team.add('viewer')).email }
  await leave()
  await expect(page).toHaveURL(`${home}/Author/1`)
  await hydrated(page)
  await page.goto(`${home}/Book/`)
  await expect(page).toHaveURL(`${home}/Book`)
})

test('answers nothing outside the path', async () => {
  const { origin } = new URL(team.baseUrl)
  expect((await fetch(`${origin}${base}/api/health`)).status).toBe(200)
  for (const address of ['/', '/api/health', `${base}s/api/health`]) {
    const reply = await fetch(origin + address)
    expect([reply.status, await reply.text()]).toEqual([404, expect.stringContaining(`Inlay is at ${base}`)])
  }
})
