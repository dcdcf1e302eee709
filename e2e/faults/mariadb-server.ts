import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, mkdirSync, rmSync } from 'node:fs'
import path from 'node:path'
import { temporaryFolder } from '@/e2e/support'
import { findProgram, freePort, serverAccount } from '@/e2e/support/own-server'

const program = findProgram('mariadbd')

export const canStartMariadb = program !== undefined

/** A MariaDB server of the test's own, with one empty database. It has no accounts, and lets anyone in. */
export async function startMariadb(options: string[]) {
  const folder = temporaryFolder()
  const user = serverAccount()
  mkdirSync(path.join(folder, 'shop'))
  if (user) for (const name of ['.', 'shop']) chownSync(path.join(folder, name), user.uid, user.gid)
  const port = await freePort()
  const own = [
    `--datadir=${folder}`,
    `--socket=${folder}/socket`,
    `--pid-file=${folder}/pid`,
    `--port=${port}`,
  ]
  const small = ['--innodb-log-file-size=4M', '--innodb-buffer-pool-size=16M']
  const child = spawn(
    program ?? 'mariadbd',
    ['--no-defaults', '--bind-address=127.0.0.1', '--skip-grant-tables', ...own, ...small, ...options],
    { cwd: folder, ...user },
  )
  const exited = once(child, 'exit')
  await new Promise((resolve, reject) => {
    let log = ''
    child.stderr.on('data', (text) => (log += text).includes(`port: ${port}`) && resolve(undefined))
    exited.then(() => reject(new Error(`MariaDB did not start:\n${log}`)), reject)
  })
  return {
    url: `mysql://root@127.0.0.1:${port}/shop`,
    async remove() {
      child.kill('SIGKILL')
      await exited
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
