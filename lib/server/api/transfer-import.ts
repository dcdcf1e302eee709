import { createHash, type Hash } from 'node:crypto'
import { ScratchFile } from '@/lib/features/transfer/files/scratch-file'
import { checkImport, importFile } from '@/lib/features/transfer/import'
import { sizeText } from '@/lib/model/config/limits'
import type { Progress } from '@/lib/model/wire/bulk'
import { Refusal } from '@/lib/model/wire/refusal'
import type { ImportReport } from '@/lib/model/wire/transfer'
import { entityNamed } from '@/lib/records/read/model'
import { fileChunksOf } from './chunks'
import { once } from './once'
import { wantsProgress, withProgress } from './progress'
import { isDryRun } from './records'
import { json, route } from './route'

async function receive(request: Request, most: number, hash: Hash): Promise<ScratchFile> {
  const chunks = fileChunksOf(
    request,
    most,
    `An import holds at most ${sizeText(most)} (limits.importBytes).`,
  )
  const file = await ScratchFile.create()
  try {
    for await (const chunk of chunks) {
      hash.update(chunk)
      await file.append(chunk)
    }
    return file
  } catch (error) {
    await file.close()
    throw error
  }
}

const statusOf = ({ errors }: ImportReport): number =>
  !errors ? 200 : errors.every(({ code }) => code === 'forbidden') ? 403 : 422

export const postImport = route<{ entity: string }>(async ({ context, params, query, request }) => {
  const entity = entityNamed(context, params.entity)
  checkImport(entity, query)
  const mode = query.get('inspect') === '1' ? 'inspect' : isDryRun(query) ? 'rehearse' : 'store'
  const hash = createHash('sha256')
  const file = await receive(request, context.inlay.limits.importBytes, hash)
  const run = (report?: (progress: Progress) => void): Promise<ImportReport> =>
    importFile(context, entity, file, {
      params: query,
      mode,
      report,
      signal: request.signal,
      once: (save) => once({ context, request }, hash.digest(), save),
    }).finally(() => file.close())
  if (!wantsProgress(request)) return run().then((result) => json(result, statusOf(result)))
  return withProgress(request, async (report) => {
    const result = await run(report)
    if (result.errors && mode === 'store') throw new Refusal(statusOf(result), result.errors)
    return result
  })
})
