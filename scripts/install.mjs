// Installs the dependencies when they are missing or out of date. It can rely on none of them.
import { execSync } from 'node:child_process'
import { asProgress } from './run.mjs'
import { root, whenChanged } from './stamps.mjs'

await whenChanged({ stamp: 'node_modules/.install-stamp', inputs: ['package-lock.json'] }, () => {
  console.error('Installing dependencies…')
  // No dependency needs its install script, and Prisma's would download an engine that Inlay never runs.
  const flags = '--include=dev --ignore-scripts --no-save --loglevel=error'
  execSync(`npm install ${flags}`, { cwd: root, stdio: asProgress })
})
