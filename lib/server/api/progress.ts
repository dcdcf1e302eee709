import { setImmediate as yieldToOthers } from 'node:timers/promises'
import type { Progress, ProgressLine } from '@/lib/model/wire/bulk'
import { asRefusal } from '@/lib/records/refusals'
import { json } from './route'

const ndjson = 'application/x-ndjson'

export const wantsProgress = (request: Request): boolean => !!request.headers.get('accept')?.includes(ndjson)

/** Answers with the result of long work; to a caller that asks for it, with its progress first. */
export async function withProgress<Result>(
  request: Request,
  work: (report: (progress: Progress) => void) => Promise<Result>,
): Promise<Response> {
  if (!wantsProgress(request)) return json(await work(() => undefined))
  let listening = true
  const stream = new ReadableStream<Uint8Array>({
    start(controller) {
      const send = (line: ProgressLine<Result>): void => {
        if (listening) controller.enqueue(Buffer.from(`${JSON.stringify(line)}\n`))
      }
      void yieldToOthers()
        .then(() => work((progress) => send({ progress })))
        .then(
          (result) => send({ result }),
          (error: unknown) => {
            const { status, errors } = asRefusal(error)
            send({ status, errors })
          },
        )
        .finally(() => listening && controller.close())
    },
    cancel() {
      listening = false
    },
  })
  // `no-transform` keeps compression and proxies from holding lines back.
  return new Response(stream, {
    headers: { 'content-type': ndjson, 'cache-control': 'no-store, no-transform', 'x-accel-buffering': 'no' },
  })
}
