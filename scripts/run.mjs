import { spawnSync } from 'node:child_process'
import { root } from './stamps.mjs'

/** Runs a Node script from the checkout's root, and ends this process if it fails. */
export function runNode(args, env = {}) {
  const { status } = spawnSync(process.execPath, args, {
    cwd: root,
    stdio: 'inherit',
    env: { ...process.env, ...env },
  })
  if (status !== 0) process.exit(status ?? 1)
}
