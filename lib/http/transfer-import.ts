import { createHash, type Hash } from 'node:crypto'
import { entityNamed } from '@/lib/read/model'
import { ScratchFile } from '@/lib/transfer/files/scratch-file'
import { checkImport, importFile } from '@/lib/transfer/import'
import type { Progress } from '@/lib/wire/bulk'
import { Refusal, refusal } from '@/lib/wire/refusal'
import type { ImportReport } from '@/lib/wire/transfer'
import { sizeText } from './body'
import { once } from './once'
import { wantsProgress, withProgress } from './progress'
import { isDryRun } from './records'
import { json, route } from './route'

/** Stops as soon as the body is over the limit, whether or not it declared its length. */
async function receive(request: Request, most: number, hash: Hash): Promise<ScratchFile> {
  const tooLarge = refusal(413, 'limit', `An import holds at most ${sizeText(most)} (limits.importBytes).`)
  if (Number(request.headers.get('content-length')) > most) throw tooLarge
  if (request.headers.get('content-type')?.startsWith('multipart/'))
    throw refusal(422, 'malformed', "Send the file's bytes as the body, not in a form.")
  const file = await ScratchFile.create()
  const reader = request.body?.getReader()
  const next = async (): Promise<Uint8Array | undefined> =>
    reader?.read().then(
      ({ value }) => value,
      () => Promise.reject(refusal(422, 'cancelled', 'The upload broke off.')),
    )
  try {
    for (let chunk = await next(); chunk; chunk = await next()) {
      if (file.size + chunk.length > most) throw tooLarge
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
