import { fileFieldsOf } from '@/lib/model/entities/file-fields'
import type { Inlay } from '@/lib/records/access/inlay'
import { refuseFolderFailure } from '@/lib/storage/files/failure'
import type { Ticket } from '@/lib/storage/files/folder'
import { idIn } from '@/lib/storage/files/names'
import { logError } from '@/lib/storage/log'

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

export function sweepUploads({ files, model, db }: Inlay): Promise<void> {
  return files.sweep(async (value) => {
    for (const { entity, field } of fileFieldsOf(model))
      if (await db.count(entity.name, { [field.name]: value }, 1)) return true
    return false
  })
}

export function keepSweeping(inlay: Inlay): void {
  if (inlay.model.readOnly || fileFieldsOf(inlay.model).length === 0) return
  const sweep = (): void =>
    void sweepUploads(inlay).catch((error: unknown) => logError(error, 'Expired uploads were not removed'))
  sweep()
  setInterval(sweep, sweepEvery).unref()
}
