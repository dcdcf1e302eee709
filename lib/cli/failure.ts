import { withoutPasswords } from '@/lib/storage/log/scrub'

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined
}

/** Prints the one message that a failed command ends with. */
export function reportFailure(error: unknown): void {
  const stack = process.env.INLAY_DEBUG && error instanceof Error ? error.stack : undefined
  console.error(`inlay: ${withoutPasswords(stack ?? messageOf(error))}`)
}
