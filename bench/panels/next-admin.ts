import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import type { Shop } from '../database'
import { keptFolder, source } from '../folders'
import { progress } from '../report'
import { startServer } from '../server'
import type { Panel } from './panel'

const sources = source('peers/next-admin')
const next = 'node_modules/next/dist/bin/next'

function digestOfSources(): string {
  const hash = createHash('sha256').update(readFileSync(source('shop.prisma')))
  for (const entry of readdirSync(sources, { recursive: true, withFileTypes: true }))
    if (entry.isFile()) hash.update(readFileSync(path.join(entry.parentPath, entry.name)))
  return hash.digest('hex')
}

function build(cwd: string, env: Record<string, string>): void {
  const stamp = path.join(cwd, 'stamp')
  const digest = digestOfSources()
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) return
  progress('Installing and building next-admin')
  rmSync(path.join(cwd, 'app'), { recursive: true, force: true })
  cpSync(sources, cwd, { recursive: true })
  // next-admin needs Prisma 6, whose schema holds the URL.
  const schema = readFileSync(source('shop.prisma'), 'utf8').replace(
    '"postgresql"',
    '$&\n  url = env("DATABASE_URL")',
  )
  writeFileSync(path.join(cwd, 'prisma/shop.prisma'), schema)
  const run = (command: string, ...args: string[]): unknown =>
    execFileSync(command, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 2, 2] })
  run('npm', 'install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error')
  run('npm', 'run', 'build')
  writeFileSync(stamp, digest)
}

export async function nextAdminPanel(shop: Shop): Promise<Panel> {
  const cwd = keptFolder('next-admin')
  const env = {
    DATABASE_URL: shop.url,
    NEXT_TELEMETRY_DISABLED: '1',
    CHECKPOINT_DISABLE: '1',
    // Generating needs no native engine, but Prisma tries to download one unless this names an executable.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  }
  build(cwd, env)
  const { dependencies } = JSON.parse(readFileSync(path.join(sources, 'package.json'), 'utf8'))
  return {
    name: `next-admin ${dependencies['@premieroctet/next-admin']}`,
    server: await startServer({
      command: process.execPath,
      args: (port) => [next, 'start', '--hostname', '127.0.0.1', '--port', String(port)],
      cwd,
      env,
      ready: '/admin',
    }),
    orders: '/admin/order',
    customers: '/admin/customer',
    order: (key) => `/admin/order/${key}`,
    rows: 'tbody tr',
    ordersLink: 'a[href="/admin/order"]:visible',
    lastPage: `nav[aria-label=Pagination] :text-is("${shop.orders / 50}")`,
    dateHeading: 'th button:has-text("placedAt")',
    searchBox: 'input[name=search]',
    options: 'div:has(> div > #customer-search) ~ div',
    async openPicker(page) {
      await page.click('select[name=customer]')
      await page.click('#customer-search')
    },
  }
}
