import { once } from 'node:events'
import { createServer } from 'node:http'
import { expect } from '@playwright/test'
import { serveFixture } from '@/e2e/support'
import { button, field, hydrated, test } from './browser'

/** The app's side. Cookies ignore ports, so its cookie reaches Inlay. */
const host = createServer(({ url }, response) => {
  const { pathname, searchParams } = new URL(url, 'http://host.invalid')
  const as = searchParams.get('as')
  const next = searchParams.get('next')
  if (as) return response.writeHead(303, { 'set-cookie': `who=${as}`, location: next }).end()
  const links = ['ana', 'ben'].map((name) => `<a href="${url}&as=${name}">${name}</a>`).join(' ')
  const headers = {
    'content-type': 'text/html',
    ...(pathname === '/logout' && { 'set-cookie': 'who=; Max-Age=0' }),
  }
  response.writeHead(200, headers).end(pathname === '/login' ? links : 'Goodbye')
})

test('signs in through the app, and loses nothing when that sign-in ends', async ({ page, context }) => {
  await once(host.listen(0, '127.0.0.1'), 'listening')
  const hostUrl = `http://127.0.0.1:${host.address().port}`
  const app = await serveFixture({
    schemaText: 'model Note {\n id Int @id\n title String\n}',
    setup: `INSERT INTO "Note" VALUES (1, 'old')`,
    config: `export default { signIn: {
      user({ headers }) {
        const id = /who=(\\w+)/.exec(headers.get('cookie'))?.[1]
        return id && { id, name: id.toUpperCase(), role: 'admin', claims: { team: /team=(\\w+)/.exec(headers.get('cookie'))?.[1] } }
      },
      url: '${hostUrl}/login?next={next}',
      signOutUrl: '${hostUrl}/logout',
    } }`,
  })
  const openAs = async (name: string) => {
    await context.clearCookies()
    await page.goto(`${app.baseUrl}/Note/1`)
    await page.getByRole('link', { name }).click()
    await page.locator('form[data-ready]').waitFor()
  }
  try {
    await openAs('ana')
    const tools = page.getByRole('navigation', { name: 'Tools' })
    await expect(tools).toContainText('ANA')
    await expect(tools.getByRole('link', { name: /Accounts|sign-in|ANA/ })).toHaveCount(0)
    for (const address of ['/-/accounts', '/-/profile'])
      expect((await page.request.get(app.baseUrl + address)).status()).toBe(404)

    page.on('dialog', (dialog) => dialog.accept())
    await field(page, 'Title').fill('typed by Ana')
    await openAs('ben')
    await expect(field(page, 'Title')).toHaveValue('old')
    await openAs('ana')
    await expect(field(page, 'Title')).toHaveValue('typed by Ana')

    await context.clearCookies()
    await button(page, 'Save').click()
    const opened = context.waitForEvent('page')
    await page.getByRole('dialog', { name: 'Sign in again' }).getByRole('link').click()
    await (await opened).getByRole('link', { name: 'ana' }).click()
    await expect.poll(() => app.sql('SELECT title FROM "Note"')).toEqual([{ title: 'typed by Ana' }])

    const setCookie = (name: string, value: string) => context.addCookies([{ name, value, url: app.baseUrl }])
    const changed = page.getByRole('dialog', { name: 'Your sign-in has changed' })
    const titles = async () => (await app.sql('SELECT title FROM "Note"')).map(({ title }) => title)
    await expect(page.getByText('No unsaved changes')).toBeVisible()
    await field(page, 'Title').fill('not by Ben')
    await setCookie('who', 'ben')
    await button(page, 'Save').click()
    await expect(changed).toContainText('opened by ANA, but BEN is signed in now')
    expect(await titles()).toEqual(['typed by Ana'])
    await setCookie('who', 'ana')
    await page.evaluate(() => dispatchEvent(new Event('focus')))
    await expect.poll(titles).toEqual(['not by Ben'])

    await expect(page.getByText('No unsaved changes')).toBeVisible()
    await field(page, 'Title').fill('for the other team')
    await setCookie('team', 'other')
    await button(page, 'Save').click()
    await expect(changed).toContainText('Your access has changed')
    expect(await titles()).toEqual(['not by Ben'])
    await button(changed, 'Carry on with the new access').click()
    await expect.poll(titles).toEqual(['for the other team'])

    await page.goto(`${app.baseUrl}/-/activity`)
    await hydrated(page)
    await expect(page.getByRole('article').first()).toContainText('ANA')
    await button(page, 'Sign out').click()
    await expect(page.getByText('Goodbye')).toBeVisible()
    expect((await page.request.get(`${app.baseUrl}/api/data/Note`)).status()).toBe(401)
  } finally {
    host.close()
    await app.close()
  }
})
