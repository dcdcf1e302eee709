import { execFile, execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, readdirSync, rmSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import path from 'node:path'
import { promisify } from 'node:util'
import { temporaryFolder } from '@/e2e/support'

const debian = '/usr/lib/postgresql'
const programs = [
  ...(process.env.PATH ?? '').split(path.delimiter),
  ...(existsSync(debian) ? readdirSync(debian).map((version) => path.join(debian, version, 'bin')) : []),
].find((folder) => existsSync(path.join(folder, 'initdb')))

export const canStartPostgres = programs !== undefined

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid?.() !== 0) return undefined
  const id = (flag: string) => Number(execFileSync('id', [flag, 'nobody']))
  return { uid: id('-u'), gid: id('-g') }
}

/** A PostgreSQL server of the test's own, which it may stop. */
export async function startCluster() {
  const folder = temporaryFolder()
  const user = owner()
  if (user) chownSync(folder, user.uid, user.gid)
  const data = path.join(folder, 'data')
  const port = await freePort()
  const run = (program: string, ...args: string[]) =>
    promisify(execFile)(path.join(programs ?? '', program), ['-D', data, ...args], { cwd: folder, ...user })
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off`
  const start = () => run('pg_ctl', '-w', '-l', path.join(folder, 'log'), '-o', settings, 'start')
  const stop = (mode = 'fast') => run('pg_ctl', '-w', '-m', mode, 'stop')
  await run('initdb', '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync')
  await start()
  return {
    url: `postgresql://postgres:never-logged@127.0.0.1:${port}/postgres`,
    start,
    stop,
    async remove() {
      await Promise.allSettled([stop('immediate')])
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
