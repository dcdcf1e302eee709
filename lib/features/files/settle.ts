import { historyRemembers } from '@/lib/features/history/remembers'
import { fileFieldsOf } from '@/lib/model/entities/file-fields'
import type { Inlay } from '@/lib/records/access/inlay'
import { refuseFolderFailure } from '@/lib/storage/files/failure'
import type { FileStore, Ticket } from '@/lib/storage/files/types'
import { idIn } from '@/lib/storage/files/names'
import { logged } from '@/lib/storage/log'

const sweepEvery = 3_600_000

/** The very last step before a commit, so that no stored row lacks its file and no refused save leaves one. */
export async function placeUploads({ files }: Inlay, tickets: Ticket[]): Promise<void> {
  for (const ticket of tickets) await files.place(ticket).catch(refuseFolderFailure)
}

/** After a commit. Without one an upload stays staged, for another try and then for the sweep. */
export async function releaseUploads({ files }: Inlay, tickets: Ticket[]): Promise<void> {
  for (const { path } of tickets) {
    const id = idIn(path)
    if (id) await files.unstage(id)
  }
}

export function sweepUploads({ files, model, db, store }: Inlay): Promise<void> {
  return files.sweep(async (value) => {
    for (const { entity, field } of fileFieldsOf(model))
      if (await db.count(entity.name, { [field.name]: { in: [value, `/${value}`] } }, 1)) return true
    // An outage just after a commit leaves the upload staged. Its row may be gone since, and an undo bring it back.
    return historyRemembers(store, idIn(value) ?? '')
  })
}

const sweptAt = new WeakMap<FileStore, number>()

/** Sweeps at most once an hour, and never fails. A host with no timer calls it after any request. */
export async function sweepIfDue(inlay: Inlay): Promise<void> {
  const { files, model } = inlay
  const isDue = Date.now() - (sweptAt.get(files) ?? 0) >= sweepEvery
  if (!isDue || model.readOnly || fileFieldsOf(model).length === 0) return
  sweptAt.set(files, Date.now())
  await sweepUploads(inlay).catch(logged('Expired uploads were not removed'))
}

export function keepSweeping(inlay: Inlay): NodeJS.Timeout {
  void sweepIfDue(inlay)
  return setInterval(() => void sweepIfDue(inlay), sweepEvery / 12).unref()
}
