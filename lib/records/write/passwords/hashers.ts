import { randomBytes } from 'node:crypto'
import { setImmediate as yieldToOthers } from 'node:timers/promises'
import type { HashFunction, HashName } from '@/lib/model/config/secrets'

/** With the least costs that OWASP advises. Each library is loaded at its first use. */
export const hashers: Record<HashName, HashFunction> = {
  async bcrypt(password) {
    const { hash } = await import('bcryptjs')
    return hash(password, 10)
  },
  async argon2id(password) {
    const { argon2id } = await import('hash-wasm')
    // It does not leave the event loop's turn, and an import may have thousands to hash.
    await yieldToOthers()
    const costs = { memorySize: 19_456, iterations: 2, parallelism: 1 }
    return argon2id({ password, salt: randomBytes(16), hashLength: 32, outputType: 'encoded', ...costs })
  },
}
