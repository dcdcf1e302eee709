import { createInterface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import { text } from 'node:stream/consumers'

async function askTwice(): Promise<string> {
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() })
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true, historySize: 0 })
  const lines = terminal[Symbol.asyncIterator]()
  const ask = async (prompt: string): Promise<string> => {
    process.stderr.write(prompt)
    const line = await lines.next()
    process.stderr.write('\n')
    if (line.done) throw new Error('No password was given, so nothing was changed.')
    return line.value
  }
  try {
    const password = await ask('Password: ')
    if (password !== (await ask('Password, again: '))) throw new Error('The two passwords differ.')
    return password
  } finally {
    terminal.close()
  }
}

/** Never an argument, which the shell's history and the list of processes would show. */
export async function readPassword(): Promise<string> {
  if (process.stdin.isTTY) return askTwice()
  const password = (await text(process.stdin)).replace(/\r?\n$/, '')
  if (!password) throw new Error('There is no terminal to ask on, and standard input holds no password.')
  if (password.includes('\n')) throw new Error('Standard input must hold the password alone, on one line.')
  return password
}
