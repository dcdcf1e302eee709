import { refusal, type Refusal } from '@/lib/model/wire/refusal'

/** Next passes on only the start of a long body that its middleware has seen, and makes no error of it. */
const cutShort = (size: number, declared: number): Refusal =>
  refusal(
    413,
    'limit',
    `Only ${size} of the request's ${declared} bytes reached Inlay. Something in front of it limits their size, such as the app's middleware.`,
  )

/** A body, piece by piece. It stops as soon as it is over `most` bytes, whether or not it declared its length. */
export async function* chunksOf(
  { headers, body }: Request,
  most: number,
  tooLarge: string,
): AsyncGenerator<Uint8Array> {
  const overLimit = (): Refusal => refusal(413, 'limit', tooLarge)
  const declared = Number(headers.get('content-length'))
  if (declared > most) throw overLimit()
  // Leaving a `for await` over the stream would cancel it, and close the connection before the reply.
  const reader = body?.getReader()
  for (let size = 0; reader;) {
    const { value } = await reader.read().catch(() => {
      throw refusal(422, 'cancelled', 'The upload broke off.')
    })
    if (!value && size < declared) throw cutShort(size, declared)
    if (!value) return
    if ((size += value.length) > most) throw overLimit()
    yield value
  }
}

/** As `chunksOf`, for a body that is a file. */
export function fileChunksOf(request: Request, most: number, tooLarge: string): AsyncGenerator<Uint8Array> {
  if (request.headers.get('content-type')?.startsWith('multipart/'))
    throw refusal(422, 'malformed', "Send the file's bytes as the body, not in a form.")
  return chunksOf(request, most, tooLarge)
}
