import { isNumber, isSafeNumber } from 'lossless-json'
import type { z } from 'zod'
import { sizeText } from '@/lib/model/config/limits'
import { untilFirstFault } from '@/lib/model/wire/first-fault'
import { Refusal, refusal } from '@/lib/model/wire/refusal'
import { chunksOf } from './chunks'
import { checkJsonBounds } from './json-bounds'
import type { Call } from './route'

export async function readBody(request: Request, most: number, tooLarge: string): Promise<Buffer> {
  const chunks: Uint8Array[] = []
  for await (const chunk of chunksOf(request, most, tooLarge)) chunks.push(chunk)
  return Buffer.concat(chunks)
}

/** JSON.parse would round such a number without a word, so it is kept as the text that was sent. */
function keepLongNumbers(text: string): string {
  if (!/[\d.]{16}/.test(text)) return text
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    token.startsWith('"') || !isNumber(token) || isSafeNumber(token) ? token : `"${token}"`,
  )
}

type Sender = Pick<Call<unknown>, 'request' | 'context'>

function readChangeBytes({ request, context }: Sender): Promise<Buffer> {
  const most = context.inlay.limits.changeBytes
  return readBody(request, most, `A request holds at most ${sizeText(most)} (limits.changeBytes).`)
}

export const readJson = async (call: Sender): Promise<unknown> => parseJson(call, await readChangeBytes(call))

/** The `Seen` of a DELETE. Some clients send a body of their own, and one with no `base` means nothing here. */
export async function readSeen(call: Sender): Promise<unknown> {
  const bytes = await readChangeBytes(call)
  return bytes.includes('"base"') ? parseJson(call, bytes) : undefined
}

function parseJson({ context }: Sender, bytes: Buffer): unknown {
  checkJsonBounds(bytes, context.inlay.limits)
  try {
    return JSON.parse(keepLongNumbers(new TextDecoder('utf-8', { fatal: true }).decode(bytes)))
  } catch {
    throw refusal(422, 'malformed', 'The body of the request is not valid JSON in UTF-8.')
  }
}

export function parseBody<T>(shape: z.ZodType<T>, body: unknown): T {
  let result
  try {
    result = shape.safeParse(body, untilFirstFault)
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    throw refusal(413, 'limit', 'The request is nested too deeply (limits.changeDepth).')
  }
  if (result.success) return result.data
  const problems = result.error.issues.slice(0, 20).map(({ path, message }) => ({
    path: path.map((step) => (typeof step === 'number' ? step : String(step))),
    code: 'malformed',
    message,
  }))
  throw new Refusal(422, problems)
}
