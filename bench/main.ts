import { cpus, totalmem } from 'node:os'
import { databaseServer } from './database'
import { api } from './parts/api'
import { exportAll } from './parts/export'
import { load } from './parts/load'
import { peers } from './parts/peers'
import { scale } from './parts/scale'
import { start } from './parts/start'
import { typing } from './parts/typing'
import { writes } from './parts/writes'
import { withBrowser } from './tab'

const parts = new Map(Object.entries({ peers, scale, typing, api, writes, export: exportAll, load, start }))

const asked = process.argv.slice(2).filter((name) => name !== '--trial')
const unknown = asked.find((name) => !parts.has(name))
if (unknown) {
  console.error(`There is no part "${unknown}". Choose from: ${[...parts.keys()].join(', ')}.`)
  process.exit(2)
}

// Servers and scratch folders go on `exit`, which a signal alone would skip.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1))
process.setMaxListeners(0)

const machine = [
  `${cpus().length} cores of ${cpus()[0]?.model}`,
  `${Math.round(totalmem() / 2 ** 30)} GB`,
  `Node ${process.versions.node}`,
  `PostgreSQL ${(await databaseServer.value('SHOW server_version')).split(' ')[0]}`,
  `Chromium ${await withBrowser(async (browser) => browser.browser()?.version())}`,
]
console.log(`${machine.join(', ')}. A figure is the median, with the middle half of the samples in brackets.`)

for (const [name, run] of parts) if (asked.length === 0 || asked.includes(name)) await run()
