import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import path from 'node:path'
import ensureBuilt from './build'
import { cacheFolder, root, temporaryFolder } from './folders'

export interface CommandOptions {
  /** By default, an empty folder that is removed afterwards. */
  cwd?: string
  env?: Record<string, string | undefined>
  /** The script to run, in place of this checkout's command. */
  bin?: string
  /** Standard input. */
  input?: string
}

function launch(args: string[], { cwd, env, input, bin = path.join(root, 'bin/inlay.js') }: CommandOptions) {
  ensureBuilt()
  const folder = cwd ?? temporaryFolder()
  const inherited = {
    ...process.env,
    NODE_ENV: undefined,
    DATABASE_URL: undefined,
    INLAY_STORE_URL: undefined,
    FORCE_COLOR: undefined,
  }
  const child = spawn(process.execPath, [bin, ...args], {
    cwd: folder,
    env: { ...inherited, PORT: '0', INLAY_CACHE_DIR: cacheFolder, ...env } as never,
  })
  child.stdin.on('error', () => undefined).end(input)
  const kill = () => child.kill('SIGKILL')
  process.once('exit', kill)
  let output = ''
  const address = new Promise<string>((resolve) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        output += text
        const [, found] = /running at (http:\S+)\n/.exec(output) ?? []
        if (found) resolve(found)
      })
    }
  })
  const exited = once(child, 'close').then(([code]): number | null => {
    process.off('exit', kill)
    if (!cwd) rmSync(folder, { recursive: true, force: true })
    return code
  })
  return { child, address, exited, output: () => output }
}

/** Runs the command where it is expected to end by itself. Should it begin to serve, it is stopped. */
export async function runCommand(args: string[], options: CommandOptions = {}) {
  const { child, address, exited, output } = launch(args, options)
  void address.then(() => child.kill())
  return { code: await exited, output: output() }
}

export type Server = Awaited<ReturnType<typeof serve>>

/** Starts the real command on a free port. */
export async function serve(args: string[], options: CommandOptions = {}) {
  const { child, address, exited, output } = launch(args, options)
  const baseUrl = await Promise.race([address, exited.then(() => undefined)])
  if (!baseUrl) throw new Error(`The command ended before it served:\n${output()}`)

  /** A `Buffer` is sent as it is, and any other body as JSON. The reply's `body` is its parsed JSON, or else its text. */
  async function api(method: string, route: string, body?: unknown) {
    const response = await fetch(baseUrl + route, {
      method,
      ...(body !== undefined && {
        body: Buffer.isBuffer(body) ? body : JSON.stringify(body),
        headers: { 'content-type': 'application/json' },
      }),
    })
    const { status, headers } = response
    const text = await response.text()
    return {
      status,
      headers,
      body: text && headers.get('content-type')?.includes('json') ? JSON.parse(text) : text,
    }
  }

  /** Sends SIGTERM, and gives the exit code. */
  function close() {
    child.kill()
    return exited
  }

  /** Gives the server no chance to finish anything. */
  function crash() {
    child.kill('SIGKILL')
    return exited
  }

  return { baseUrl, api, output, close, crash }
}
