import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

export interface Server {
  url: string
  /** Resident memory in MB, now and at its highest. Needs Linux. */
  memory(): { now: number; peak: number }
  stop(): Promise<void>
}

interface Launch {
  command: string
  args: (port: number) => string[]
  cwd: string
  env?: Record<string, string>
  /** An address that answers 200 once the server is up. */
  ready: string
}

let nextPort = 4400

async function freePort(): Promise<number> {
  for (;;) {
    const port = nextPort++
    const probe = createServer().listen(port, '127.0.0.1')
    const free = await once(probe, 'listening').catch(() => false)
    if (free) return new Promise((resolve) => probe.close(() => resolve(port)))
  }
}

function memoryOf(pid: number | undefined): ReturnType<Server['memory']> {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8')
  const megabytes = (name: string): number =>
    (Number(new RegExp(`${name}:\\s+(\\d+)`).exec(status)?.[1]) * 1024) / 1e6
  return { now: megabytes('VmRSS'), peak: megabytes('VmHWM') }
}

async function answers(url: string): Promise<boolean> {
  const response = await fetch(url).catch(() => undefined)
  await response?.arrayBuffer()
  return response?.ok ?? false
}

export async function startServer({ command, args, cwd, env, ready }: Launch): Promise<Server> {
  const port = await freePort()
  const url = `http://127.0.0.1:${port}`
  const child = spawn(command, args(port), { cwd, env: { ...process.env, ...env } })
  const kill = (): void => void child.kill()
  process.once('exit', kill)
  let output = ''
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => (output = (output + text).slice(-4000)))
  child.on('error', (error) => (output += error.message))
  const closed = new Promise((resolve) => child.on('close', resolve))
  const deadline = Date.now() + 180_000
  while (!(await answers(url + ready))) {
    if (child.exitCode !== null || Date.now() > deadline)
      throw new Error(`${command} did not start:\n${output}`)
    await sleep(25)
  }
  return {
    url,
    memory: () => memoryOf(child.pid),
    async stop() {
      process.off('exit', kill)
      kill()
      await closed
    },
  }
}
