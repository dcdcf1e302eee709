import { logError } from '@/lib/log'
import { refusal } from '@/lib/wire/refusal'

/** Puts a failure of the file system in words, which name no path. */
export function refuseFolderFailure(error: unknown): never {
  const { code, syscall }: { code?: string; syscall?: string } = Object(error)
  if (!syscall) throw error
  logError(error, 'The folder for files failed')
  const cause = code === 'ENOSPC' || code === 'EDQUOT' ? 'is full' : 'cannot be used'
  throw refusal(503, 'unavailable', `The server's folder for files ${cause} (files.folder).`)
}
