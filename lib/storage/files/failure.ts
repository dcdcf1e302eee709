import { refusal } from '@/lib/model/wire/refusal'
import { logError } from '@/lib/storage/log'

/** Puts a failure of the file system in words, which name the folder by its setting and not by its path. */
export const refuseFailureOf =
  (folder: string, setting: string) =>
  (error: unknown): never => {
    const { code, syscall }: { code?: string; syscall?: string } = Object(error)
    if (!syscall) throw error
    logError(error, `The ${folder} failed`)
    const cause = code === 'ENOSPC' || code === 'EDQUOT' ? 'is full' : 'cannot be used'
    throw refusal(503, 'unavailable', `The server's ${folder} ${cause} (${setting}).`)
  }

export const refuseFolderFailure = refuseFailureOf('folder for files', 'files.folder')
