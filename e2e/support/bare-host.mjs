// Stands in for the command: builds a project, and serves its mounted form at /admin with no Next around it.
import { execFileSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import path from 'node:path'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { pathToFileURL } from 'node:url'
import { buildSync } from 'esbuild'

const root = path.resolve(import.meta.dirname, '../..')
const args = process.argv.slice(2)
execFileSync(process.execPath, [path.join(root, 'bin/inlay.js'), 'build', ...args], { stdio: 'inherit' })

async function readConfig() {
  const file = path.resolve(
    args.includes('--config') ? args[args.indexOf('--config') + 1] : 'inlay.config.ts',
  )
  if (!existsSync(file)) return {}
  const outfile = path.resolve('.inlay/config.mjs')
  const alias = { 'inlay-admin': path.join(root, 'lib/index.ts') }
  buildSync({ entryPoints: [file], outfile, bundle: true, format: 'esm', platform: 'node', alias })
  return (await import(pathToFileURL(outfile).href)).default
}

const config = await readConfig()
// The journeys are those of the command's local user, which a mounted Inlay does not have.
const user = () => ({ id: 'local', email: 'local', name: 'Local user', role: 'admin' })
const { mount } = await import(pathToFileURL(path.join(root, 'dist/mount/next.js')).href)
const { GET: handle } = mount({
  path: '/admin',
  config: process.env.INLAY_TEST_MOUNTED === 'accounts' ? config : { signIn: { user }, ...config },
  build: path.resolve('.inlay/build'),
  database: args[0],
  readOnly: args.includes('--read-only'),
})

const server = createServer(async (given, reply) => {
  const { method, headers, url } = given
  const body = ['GET', 'HEAD'].includes(method) ? undefined : Readable.toWeb(given)
  const response = await handle(
    new globalThis.Request(`http://${headers.host}${url}`, { method, headers, body, duplex: 'half' }),
  )
  reply.writeHead(response.status, [...response.headers].flat())
  await pipeline(response.body ?? [], reply).catch(() => undefined)
}).listen(0, '127.0.0.1', () =>
  console.log(`Inlay is running at http://127.0.0.1:${server.address().port}/admin`),
)
