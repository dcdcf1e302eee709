import { saveOnce, type Outcome } from '@/lib/features/history/once'
import { entryHeader, irreversibleHeader } from '@/lib/model/wire/history'
import { refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import type { Call } from './route'

/**
 * Makes a request's save, or gives the outcome that it had before under the same `Idempotency-Key`. `body` is
 * the request's JSON, or its bytes or their hash. See `saveOnce` for what `save` must do.
 */
export async function once<T>(
  { context, request }: Pick<Call<unknown>, 'context' | 'request'>,
  body: unknown,
  save: (context: Context) => Promise<T>,
): Promise<Outcome<T>> {
  const key = request.headers.get('idempotency-key')
  const { pathname, search, searchParams } = new URL(request.url)
  const ask = searchParams.get('ask') ?? undefined
  if (key === null) return saveOnce(context, undefined, save, ask)
  if (!/^[ -~]{1,255}$/.test(key))
    throw refusal(422, 'invalid', 'An Idempotency-Key takes 1 to 255 ASCII characters, such as a UUID.')
  // What has been agreed to does not make it another request.
  const address = pathname + search.replace(/([?&]ask=)[^&]*/, '$1')
  return saveOnce(context, { key, parts: [request.method, address, bytesOf(body)] }, save, ask)
}

function bytesOf(body: unknown): string | Buffer {
  try {
    return Buffer.isBuffer(body) ? body : JSON.stringify(body ?? null)
  } catch {
    throw refusal(413, 'limit', 'The request is nested too deeply (limits.changeDepth).')
  }
}

/** Says on a reply which entry records the save, and whether it was made by an earlier request. */
export function withOutcome(
  response: Response,
  { entry, irreversible, replayed }: Outcome<unknown>,
): Response {
  if (entry) response.headers.set(entryHeader, entry)
  if (irreversible) response.headers.set(irreversibleHeader, 'true')
  if (replayed) response.headers.set('idempotent-replayed', 'true')
  return response
}
