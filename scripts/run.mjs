import { spawnSync } from 'node:child_process'
import { root } from './stamps.mjs'

/** Keeps standard output free for what `npm pack` prints. */
export const asProgress = ['ignore', 2, 2]

/** Runs a Node script from the checkout's root, and ends this process if it fails. */
export function runNode(args, options = {}) {
  const { status } = spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit', ...options })
  if (status !== 0) process.exit(status ?? 1)
}
