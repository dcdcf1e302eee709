import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { installedChromium } from './chromium.mjs'
import { runNode } from './run.mjs'

const playwright = 'node_modules/@playwright/test/cli.js'
const servers = { PostgreSQL: 'INLAY_TEST_POSTGRES_URL', MySQL: 'INLAY_TEST_MYSQL_URL' }

async function ensureBrowser() {
  const { chromium } = await import('@playwright/test')
  if (installedChromium() || existsSync(chromium.executablePath())) return
  console.log('Installing Chromium…')
  // A fresh container lacks the libraries that Playwright's download needs. The system's package brings them.
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
    spawnSync('apt-get update -qq && apt-get install -y -qq chromium', { shell: true, stdio: 'inherit', env })
  }
  if (!installedChromium()) runNode([playwright, 'install', 'chromium'])
}

await import('./install.mjs')
await import('./build.mjs')
await ensureBrowser()

process.on('exit', () => {
  for (const [name, variable] of Object.entries(servers)) {
    if (!process.env[variable]) console.log(`Skipped the tests on ${name}: set ${variable} to run them.`)
  }
})
runNode(['node_modules/vitest/vitest.mjs', 'run'])
runNode([playwright, 'test'])
