import { refusal, type Refusal } from '@/lib/model/wire/refusal'

/** A body, piece by piece. It stops as soon as it is over `most` bytes, whether or not it declared its length. */
export async function* chunksOf(
  { headers, body }: Request,
  most: number,
  tooLarge: string,
): AsyncGenerator<Uint8Array> {
  const overLimit = (): Refusal => refusal(413, 'limit', tooLarge)
  if (Number(headers.get('content-length')) > most) throw overLimit()
  // Leaving a `for await` over the stream would cancel it, and close the connection before the reply.
  const reader = body?.getReader()
  for (let size = 0; reader;) {
    const { value } = await reader.read().catch(() => {
      throw refusal(422, 'cancelled', 'The upload broke off.')
    })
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
