import { bareFailure } from '@/components/api/failures'
import { send } from '@/components/api/request'
import type { BulkRequest, BulkResult, Progress, ProgressLine } from '@/lib/model/wire/bulk'
import { Refusal, refusal, type Problem } from '@/lib/model/wire/refusal'

/** A request that is turned away before its work starts has a plain refusal for its only line. */
type Line = ProgressLine<BulkResult> | { errors: Problem[] }

async function* linesOf({ body }: Response): AsyncGenerator<Line> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader()
  let rest = ''
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
    const lines = (rest + piece.value).split('\n')
    rest = lines.pop() ?? ''
    for (const line of lines) yield JSON.parse(line)
  }
  if (rest) yield JSON.parse(rest)
}

interface Sending {
  ask: string
  idempotencyKey: string
  onProgress: (progress: Progress) => void
}

/** Every failure is thrown as a `Refusal`, with status 0 if the outcome is not known. */
export async function sendBulk(
  entity: string,
  work: BulkRequest,
  { ask, idempotencyKey, onProgress }: Sending,
): Promise<BulkResult> {
  try {
    const response = await send(`/api/bulk/${entity}?${new URLSearchParams({ ask })}`, {
      method: 'POST',
      headers: {
        accept: 'application/x-ndjson',
        'content-type': 'application/json',
        'idempotency-key': idempotencyKey,
      },
      body: JSON.stringify(work),
    })
    if (!response.ok && !response.headers.get('content-type')?.includes('json'))
      throw bareFailure(response.status)
    for await (const line of linesOf(response)) {
      if ('result' in line) return line.result
      if ('errors' in line) throw new Refusal('status' in line ? line.status : response.status, line.errors)
      onProgress(line.progress)
    }
  } catch (error) {
    if (error instanceof Refusal) throw error
  }
  throw refusal(
    0,
    'offline',
    'The connection to Inlay broke, so this may or may not have been saved. Trying again will not do it twice.',
  )
}
