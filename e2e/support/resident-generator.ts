import { fork, type ChildProcess } from 'node:child_process'
import path from 'node:path'
import { prismaInNewProcess, setPrismaCommand, type PrismaCommand } from '@/lib/storage/prisma/generate'

/** Each run leaves some memory behind. */
const runsPerProcess = 40

let resident: { child: ChildProcess; runs: number } | undefined
let queue: Promise<unknown> = Promise.resolve()

function residentProcess() {
  if (resident?.child.connected && resident.runs++ < runsPerProcess) return resident.child
  resident?.child.kill()
  const script = path.join(import.meta.dirname, 'resident-prisma.mjs')
  resident = { child: fork(script, { execArgv: [], stdio: 'ignore' }), runs: 1 }
  return resident.child
}

const inResidentProcess: PrismaCommand = async (args, options) => {
  const child = residentProcess()
  child.ref()
  child.channel?.ref()
  const generated = await new Promise((resolve) => {
    child.once('message', () => resolve(true)).once('exit', () => resolve(false))
    child.send({ args, ...options }, (error) => error && resolve(false))
  })
  child.removeAllListeners('message').removeAllListeners('exit').unref()
  child.channel?.unref()
  // A failure is run again in the usual way, for the error that a user would get.
  if (!generated) await prismaInNewProcess(args, options)
}

setPrismaCommand((args, options) => {
  const result = queue.then(() => inResidentProcess(args, options))
  queue = result.catch(() => undefined)
  return result
})
