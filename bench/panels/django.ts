import { execFileSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import type { Shop } from '../database'
import { scratchFolder, source } from '../folders'
import { account } from '../inlay'
import { startServer } from '../server'
import type { Panel } from './panel'

/** Debian's packages are installed for its own Python, which may not be the first on the path. */
const python = process.env.INLAY_BENCH_PYTHON ?? '/usr/bin/python3'

export async function djangoPanel(shop: Shop): Promise<Panel> {
  const cwd = source('peers/django')
  const env = {
    DATABASE_URL: shop.url,
    DJANGO_SETTINGS_MODULE: 'settings',
    DJANGO_SECRET_KEY: randomUUID(),
    DJANGO_SUPERUSER_PASSWORD: account.password,
    PYTHONPYCACHEPREFIX: scratchFolder(),
  }
  const run = (...args: string[]): string =>
    execFileSync(python, ['-m', 'django', ...args], { cwd, env: { ...process.env, ...env } }).toString()
  const version = run('--version').trim()
  // Django's own tables are kept apart from the shop's.
  await shop.sql('DROP SCHEMA IF EXISTS django CASCADE; CREATE SCHEMA django')
  run('migrate')
  run('createsuperuser', '--noinput', '--username', 'bench', '--email', account.email)
  const server = await startServer({
    command: python,
    args: (port) => ['-m', 'gunicorn', '--workers=2', '--timeout=300', `--bind=127.0.0.1:${port}`, 'wsgi'],
    cwd,
    env,
    ready: '/admin/login/',
  })
  return {
    name: `Django ${version}`,
    server,
    async signIn(page) {
      await page.goto(`${server.url}/admin/login/?next=/admin/`)
      await page.fill('#id_username', 'bench')
      await page.fill('#id_password', account.password)
      await page.click('[type=submit]')
      await page.waitForURL(`${server.url}/admin/`)
    },
    orders: '/admin/shop/order/',
    customers: '/admin/shop/customer/',
    order: (key) => `/admin/shop/order/${key}/change/`,
    rows: '#result_list tbody tr',
    ordersLink: '#nav-sidebar a[href="/admin/shop/order/"]',
    lastPage: '.paginator a.end',
    dateHeading: 'th.column-placed_at .text a',
    searchBox: '#searchbar',
    options: '.select2-results__option',
    async openPicker(page) {
      await page.click('.field-customer .select2-selection')
      await page.click('.select2-search__field')
    },
    form: {
      ready: (lines) => ({ selector: `#items-${lines - 1} .select2-selection` }),
      quantity: '#id_items-0-quantity',
      // "Save and continue editing" would render the form again, and take longer.
      save: '[name=_save]',
      saved: { selector: '.messagelist .success' },
    },
  }
}
