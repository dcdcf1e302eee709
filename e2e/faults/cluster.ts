import { execFile } from 'node:child_process'
import { chownSync, existsSync, readdirSync, rmSync } from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { temporaryFolder } from '@/e2e/support'
import { freePort, serverAccount } from '@/e2e/support/own-server'

const debian = '/usr/lib/postgresql'
const programs = [
  ...(process.env.PATH ?? '').split(path.delimiter),
  ...(existsSync(debian) ? readdirSync(debian).map((version) => path.join(debian, version, 'bin')) : []),
].find((folder) => existsSync(path.join(folder, 'initdb')))

export const canStartPostgres = programs !== undefined

/** A PostgreSQL server of the test's own, which it may stop. */
export async function startCluster({
  settings: more = [],
  env = {},
}: { settings?: string[]; env?: object } = {}) {
  const folder = temporaryFolder()
  const user = serverAccount()
  if (user) chownSync(folder, user.uid, user.gid)
  const data = path.join(folder, 'data')
  const port = await freePort()
  const run = (program: string, ...args: string[]) =>
    promisify(execFile)(path.join(programs ?? '', program), ['-D', data, ...args], {
      cwd: folder,
      env: { ...process.env, ...env },
      ...user,
    })
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c ${['fsync=off', ...more].join(' -c ')}`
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
