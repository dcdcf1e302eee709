import { refusal } from '@/lib/model/wire/refusal'
import type { Limits } from './types'

/** Waits for code from the config, but not for ever: it may be holding locks that others wait on. */
export async function inTime<T>({ listenerSeconds }: Limits, result: T | Promise<T>): Promise<T> {
  if (typeof Object(result).then !== 'function') return result
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<never>((_, reject) => {
    const message = `A rule in the config took more than ${listenerSeconds} s (limits.listenerSeconds), so nothing was done.`
    timer = setTimeout(() => reject(refusal(503, 'timeout', message)), listenerSeconds * 1000)
  })
  try {
    return await Promise.race([result, late])
  } finally {
    clearTimeout(timer)
  }
}
