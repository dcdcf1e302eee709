import { clearInterval, setInterval } from 'node:timers'

// npm passes a signal on to its shell only, and Debian's shell then dies without passing it further.
const shell = process.ppid
const watch = setInterval(() => {
  if (process.ppid === shell) return
  clearInterval(watch)
  process.kill(process.pid, 'SIGTERM')
}, 250).unref()

await import('./install.mjs')
await import('./build.mjs')
process.argv.splice(2, 0, 'demo')
await import('../bin/inlay.js')
