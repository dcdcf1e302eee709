import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { expect, test, type Page } from '@playwright/test'
import { button, field, pick, save, section } from '@/e2e/form/driver'
import { createEmptyDatabase, providers, root, temporaryFolder, type EmptyDatabase } from '@/e2e/support'
import { installInlay, run, startHost } from './host-app'

test.skip(
  !process.env.INLAY_TEST_PACKAGE || !providers.includes('postgresql'),
  'It needs the packed tarball and PostgreSQL.',
)
test.describe.configure({ mode: 'serial' })

const nobody = 65_534
let app: string
let database: EmptyDatabase

test.beforeAll(async () => {
  test.setTimeout(900_000)
  app = temporaryFolder()
  const filter = (file: string) => !/^(node_modules|\.next|\.inlay)$/.test(path.basename(file))
  cpSync(path.join(root, 'examples/next-app'), app, { recursive: true, filter })
  database = await createEmptyDatabase('postgresql')
  await database.script(readFileSync(path.join(app, 'prisma/setup.sql'), 'utf8'))
  await installInlay(app)
})

test.afterAll(async () => {
  await database?.drop()
  rmSync(app, { recursive: true, force: true })
})

async function signIn(page: Page, address: string, email = 'mina@example.com') {
  await page.goto(address)
  await expect(page).toHaveURL(/\/login\?next=/)
  await page.getByLabel('Email').fill(email)
  await page.getByLabel('Password').fill('tea for two')
  await button(page, 'Sign in').click()
  await expect(page).toHaveURL(address)
}

test.describe('standalone, from a read-only folder', () => {
  let cwd: string
  let host: Awaited<ReturnType<typeof startHost>>

  test.beforeAll(async () => {
    test.setTimeout(900_000)
    // No database is named here.
    await run(app, 'npm', 'run', 'build')
    cwd = temporaryFolder()
    cpSync(path.join(app, '.next/standalone'), cwd, { recursive: true, verbatimSymlinks: true })
    cpSync(path.join(app, '.next/static'), path.join(cwd, '.next/static'), { recursive: true })
    execFileSync('chmod', ['-R', 'a+rX,a-w', cwd])
    // Root could write there all the same.
    const user = process.getuid() === 0 ? { uid: nobody, gid: nobody } : {}
    const env = { DATABASE_URL: database.url, INLAY_STORE_URL: database.url }
    host = await startHost(['server.js'], env, { cwd, ...user })
  })

  test.afterAll(async () => {
    await host?.close()
    execFileSync('chmod', ['-R', 'u+w', cwd])
    rmSync(cwd, { recursive: true })
  })

  test('someone signs in through the host, and saves an order with new lines', async ({ page }) => {
    const faults: string[] = []
    page.on('pageerror', (error) => faults.push(error.message))
    page.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()))
    await signIn(page, `${host.origin}/admin`)
    await expect(page.getByRole('main').getByRole('link', { name: /Products/ })).toContainText('3')
    await page.getByRole('navigation', { name: 'Entities' }).getByRole('link', { name: 'Orders' }).click()
    await page.getByRole('link', { name: 'New order' }).click()
    await page.locator('form[data-ready]').waitFor()
    await field(page, 'Reference').fill('T-1002')
    await pick(field(page, 'Customer'), 'Omar Reyes')
    for (const [at, [product, quantity]] of [
      ['Sencha', '3'],
      ['Rooibos', '12'],
    ].entries()) {
      await section(page, 'Lines').getByRole('button', { name: /^Add/ }).click()
      await pick(field(page, `Product, row ${at + 1}`), product)
      await field(page, `Quantity, row ${at + 1}`).fill(quantity)
    }
    await save(page)
    await expect(page).toHaveURL(`${host.origin}/admin/Order/2`)
    expect(
      await database.sql(`SELECT reference, "customerId", "productId", quantity FROM "Order" o
        JOIN "OrderLine" ON "orderId" = o.id WHERE o.id = 2 ORDER BY quantity`),
    ).toEqual([
      { reference: 'T-1002', customerId: 2, productId: 2, quantity: 3 },
      { reference: 'T-1002', customerId: 2, productId: 3, quantity: 12 },
    ])

    await page.goBack()
    await expect(page.getByRole('link', { name: 'T-1002' })).toBeVisible()
    await page.getByRole('link', { name: 'Activity' }).click()
    await expect(page.getByRole('main').getByRole('listitem').first()).toContainText('Mina Adler')
    expect(faults).toEqual([])
    expect(host.output()).not.toMatch(/EACCES|EROFS|Error/)
  })

  test("the host's pages, styles and driver and the panel's keep apart", async ({ page }) => {
    await signIn(page, `${host.origin}/admin/Product`)
    await expect(page.getByText('£6.5', { exact: false }).first()).toBeVisible()
    // Through the host's type parser, this would be a number.
    const { rows } = await (await page.request.get(`${host.origin}/admin/api/data/Product?q=Assam`)).json()
    expect(rows[0].values.price).toEqual(expect.stringMatching(/^6\.50?$/))
    expect(await (await page.request.get(`${host.origin}/admin/api/logo`)).text()).toContain('<svg')
    await expect(page.getByRole('navigation', { name: 'Shop' })).toHaveCount(0)
    await expect(page.locator('body')).not.toHaveCSS('font-family', /Georgia/)
    await expect(button(page, 'Views')).toHaveCSS('text-transform', 'none')

    const reply = await page.goto(host.origin)
    expect(reply.headers()).not.toHaveProperty('content-security-policy')
    await expect(page.getByRole('heading', { name: 'Our teas' })).toHaveCSS('color', 'rgb(146, 64, 14)')
    await expect(page.getByRole('listitem').first()).toHaveText('Assam £6.50')
  })

  test('a customer is kept out, and so is a member of staff who has signed out', async ({
    page,
    context,
  }) => {
    await signIn(page, `${host.origin}/admin/Order`, 'omar@example.com')
    expect((await page.request.get(`${host.origin}/admin/api/data/Order`)).status()).toBe(403)
    await expect(page.getByText('T-1001')).toHaveCount(0)

    await context.clearCookies()
    await signIn(page, `${host.origin}/admin/Order/1`)
    await page.locator('form[data-ready]').waitFor()
    await database.sql('DELETE FROM "Session"')
    await page.getByRole('link', { name: 'Activity' }).click()
    await expect(page).toHaveURL(`${host.origin}/login?next=%2Fadmin%2F-%2Factivity`)
  })
})

test('next dev needs no build, follows the config and the schema, and keeps no old connection', async ({
  page,
}) => {
  test.setTimeout(600_000)
  rmSync(path.join(app, '.inlay'), { recursive: true, force: true })
  const edit = (name: string, from: string, to: string) => {
    const file = path.join(app, name)
    writeFileSync(file, readFileSync(file, 'utf8').replace(from, to))
  }
  const args = ['node_modules/next/dist/bin/next', 'dev', '--hostname', '127.0.0.1']
  const host = await startHost(args, { DATABASE_URL: database.url }, { cwd: app })
  const model = async () => (await page.request.get(`${host.origin}/admin/api/model`, { timeout: 0 })).text()
  const connections = async () =>
    (
      await database.sql(
        `SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND application_name ILIKE 'inlay%'`,
      )
    ).map(({ pid }) => pid)
  try {
    // The host's login has been tried above, and `next dev` would compile it while the browser waits.
    await database.sql(`INSERT INTO "Session" VALUES (encode(sha256('dev'), 'hex'), 1, 'infinity')`)
    await page.context().addCookies([{ name: 'shop-session', value: 'dev', url: host.origin }])
    await page.goto(`${host.origin}/admin/Order/1`)
    await expect(field(page, 'Reference')).toHaveValue('T-1001')
    const first = await connections()
    expect(first).not.toEqual([])

    edit('inlay.config.ts', 'Tea shop', 'Tea house')
    await expect.poll(model, { timeout: 120_000 }).toContain('Tea house')
    expect((await connections()).filter((pid) => first.includes(pid))).toEqual([])

    await database.sql('ALTER TABLE "Product" ADD "origin" TEXT')
    edit('prisma/schema.prisma', 'model Product {', 'model Product {\n  origin Strin?')
    expect(await model()).toContain('The schema is not valid')
    edit('prisma/schema.prisma', 'Strin?', 'String?')
    expect(await model()).toContain('"origin"')
  } finally {
    await host.close()
  }
})
