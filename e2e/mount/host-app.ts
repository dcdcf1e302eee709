import { execFile, spawn, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { createServer, type AddressInfo } from 'node:net'
import { promisify } from 'node:util'
import { root } from '@/e2e/support'

type Env = Record<string, string | undefined>

/** As in a user's shell: nothing of the test runner's, and no database unless one is given. */
const envWith = (env: Env = {}) =>
  ({
    ...process.env,
    NODE_ENV: undefined,
    NODE_OPTIONS: undefined,
    DATABASE_URL: undefined,
    INLAY_STORE_URL: undefined,
    NEXT_TELEMETRY_DISABLED: '1',
    ...env,
  }) as NodeJS.ProcessEnv

export const run = (cwd: string, command: string, ...args: string[]) =>
  promisify(execFile)(command, args, { cwd, env: envWith() }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`)
  })

/** Installs an app's packages, and Inlay from its tarball. `INLAY_TEST_TARBALL` names one that is packed already. */
export async function installInlay(app: string) {
  const tarball =
    process.env.INLAY_TEST_TARBALL ??
    `./${(await run(root, 'npm', 'pack', '--silent', '--pack-destination', app)).stdout.trim()}`
  await run(
    app,
    'npm',
    'install',
    '--include=dev',
    '--ignore-scripts',
    '--no-audit',
    '--prefer-offline',
    tarball,
  )
}

/** Next's standalone server takes port 0 to mean its default. */
async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** Starts a Next server, by a script for Node. */
export async function startHost(args: string[], env: Env, options: SpawnOptions) {
  const port = await freePort()
  const child = spawn(process.execPath, args, {
    ...options,
    // `next dev` has processes of its own, which end with this group.
    detached: true,
    env: envWith({ ...env, PORT: String(port), HOSTNAME: '127.0.0.1' }),
  })
  const exited = once(child, 'close')
  let output = ''
  const ready = new Promise<boolean>((resolve) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => /Ready in/.test((output += text)) && resolve(true))
  })
  if (!(await Promise.race([ready, exited.then(() => false)]))) throw new Error(`The host ended:\n${output}`)
  return {
    origin: `http://127.0.0.1:${port}`,
    output: () => output,
    async close() {
      process.kill(-child.pid, 'SIGKILL')
      await exited
    },
  }
}
