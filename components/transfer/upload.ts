import { standingHeaders } from '@/components/api/page-standing'
import { signInAgain } from '@/components/api/sign-in-again'
import { withBase } from '@/components/navigation/base-path'
import type { Progress, ProgressLine } from '@/lib/model/wire/bulk'
import { Refusal, refusal, type Problem } from '@/lib/model/wire/refusal'
import type { ImportReport } from '@/lib/model/wire/transfer'

export interface Advance extends Progress {
  unit: 'bytes' | 'rows'
}

const broken = (): Refusal => refusal(0, 'offline', 'The connection to Inlay broke.')

function parseLine(text: string | undefined): ProgressLine<ImportReport> | { errors: Problem[] } | undefined {
  try {
    return JSON.parse(text ?? '')
  } catch {
    return undefined
  }
}

interface Sending {
  signal: AbortSignal
  onAdvance: (advance: Advance) => void
  /** Makes it safe to send the file again when a reply was lost. */
  idempotencyKey?: string
}

/** Sends a file to be imported. Unlike `fetch`, an `XMLHttpRequest` tells how much of it has gone. */
export async function upload(address: string, file: File, sending: Sending): Promise<ImportReport> {
  try {
    return await post(address, file, sending)
  } catch (error) {
    if (error instanceof Refusal && error.status === 401 && (await signInAgain()))
      return upload(address, file, sending)
    throw error
  }
}

function post(
  address: string,
  file: File,
  { signal, onAdvance, idempotencyKey }: Sending,
): Promise<ImportReport> {
  return new Promise((resolve, reject) => {
    const call = new XMLHttpRequest()
    const lastLine = (): ReturnType<typeof parseLine> =>
      parseLine(call.responseText.trimEnd().split('\n').at(-1))
    call.open('POST', withBase(address))
    call.setRequestHeader('accept', 'application/x-ndjson')
    for (const [name, value] of Object.entries(standingHeaders())) call.setRequestHeader(name, value)
    if (idempotencyKey) call.setRequestHeader('idempotency-key', idempotencyKey)
    call.upload.onprogress = ({ loaded, total }) => onAdvance({ unit: 'bytes', done: loaded, total })
    call.onprogress = () => {
      const line = lastLine()
      if (line && 'progress' in line) onAdvance({ unit: 'rows', ...line.progress })
    }
    call.onloadend = () => {
      const line = lastLine()
      if (line && 'result' in line) resolve(line.result)
      else if (line && 'errors' in line)
        reject(new Refusal('status' in line ? line.status : call.status, line.errors))
      else reject(broken())
    }
    signal.addEventListener('abort', () => call.abort())
    call.send(file)
  })
}
