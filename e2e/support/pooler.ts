import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import pg from 'pg'
import { temporaryFolder } from './folders'
import { findProgram, freePort, serverAccount } from './own-server'
import { serverUrls } from './providers'

const program = findProgram('pgbouncer')

export const canStartPooler = Boolean(program && serverUrls.postgresql)

/** PgBouncer in transaction mode, before the tests' PostgreSQL. `size` is its number of connections to each database. */
export async function startPooler(size: number) {
  const server = new URL(serverUrls.postgresql ?? '')
  const folder = temporaryFolder()
  const port = await freePort()
  const [user, password] = [server.username, server.password].map(decodeURIComponent)
  chmodSync(folder, 0o755)
  writeFileSync(path.join(folder, 'users'), `"${user}" "${password}"\n`)
  writeFileSync(
    path.join(folder, 'pgbouncer.ini'),
    `[databases]
* = host=${server.hostname} port=${server.port || 5432}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = ${password ? 'scram-sha-256' : 'trust'}
auth_user = ${user}
auth_file = users
pool_mode = transaction
default_pool_size = ${size}
max_client_conn = 500
server_idle_timeout = 20
log_connections = 0
log_disconnections = 0
`,
  )
  const child = spawn(program ?? 'pgbouncer', ['pgbouncer.ini'], { cwd: folder, ...serverAccount() })
  const exited = once(child, 'exit')
  await new Promise((resolve, reject) => {
    let log = ''
    child.stderr.on('data', (text) => (log += text).includes('process up') && resolve(undefined))
    exited.then(() => reject(new Error(`PgBouncer did not start:\n${log}`)), reject)
  })
  const stop = async () => {
    child.kill('SIGKILL')
    await exited
    rmSync(folder, { recursive: true, force: true })
  }
  return { port, stop }
}

export const throughPooler = (url: string, port: number | string) =>
  Object.assign(new URL(url), { hostname: '127.0.0.1', port }).href

const stateQuery = (settings: string) => `SELECT name, setting FROM pg_settings WHERE ${settings}
  UNION ALL SELECT 'role', current_user
  UNION ALL SELECT 'advisory locks', count(*)::text FROM pg_locks WHERE locktype = 'advisory' AND pid = pg_backend_pid()
  UNION ALL SELECT 'prepared statements', count(*)::text FROM pg_prepared_statements`

/** What other programs find on the first `count` of a pooler's connections, which they hold all at once. */
export async function sessionStates(url: string, count = 1, settings = 'true') {
  const clients: pg.Client[] = []
  try {
    const states: Record<string, string>[] = []
    while (clients.length < count) {
      const client = new pg.Client(url)
      clients.push(client)
      await client.connect()
      await client.query('BEGIN')
      states.push(
        Object.fromEntries((await client.query({ text: stateQuery(settings), rowMode: 'array' })).rows),
      )
    }
    for (const client of clients) await client.query('COMMIT')
    return states
  } finally {
    await Promise.all(clients.map((client) => client.end()))
  }
}

/** Throws if a second client finds any of the pooler's connections set otherwise than a new, direct one. */
export async function checkSessions(direct: string, pooled: string, connections: number) {
  const [fresh] = await sessionStates(direct)
  const states = await sessionStates(pooled, connections, "source = 'session'")
  const changed = states.flatMap(Object.entries).filter(([name, value]) => value !== fresh[name])
  if (changed.length > 0) throw new Error(`Another client of the pooler now has ${JSON.stringify(changed)}.`)
}
