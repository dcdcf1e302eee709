// Serves the demo in this same process, so that the signals which npm passes on reach the server.
await import('./install.mjs')
await import('./build.mjs')
process.argv.splice(2, 0, 'demo')
await import('../bin/inlay.js')
