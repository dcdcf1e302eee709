import { contextOf, type Context } from '@/lib/inlay'
import { errorResponse } from './errors'
import { running } from './running'

export interface Call<Params> {
  context: Context
  request: Request
  query: URLSearchParams
  params: Params
}

export type Route<Params> = (request: Request, extra: { params: Promise<Params> }) => Promise<Response>

/** With its length declared, so that a small reply is not compressed. */
export function json(body: unknown, status = 200): Response {
  const bytes = Buffer.from(JSON.stringify(body))
  const headers = {
    'content-type': 'application/json',
    'content-length': String(bytes.length),
    'cache-control': 'no-store',
  }
  return new Response(bytes, { status, headers })
}

/** Wraps a handler of the API. What it returns is sent as JSON, unless it is a `Response` already. */
export function route<Params>(handle: (call: Call<Params>) => Promise<unknown>): Route<Params> {
  return async (request, extra) => {
    try {
      const query = new URL(request.url).searchParams
      const result = await handle({
        context: contextOf(running()),
        request,
        query,
        params: await extra.params,
      })
      return result instanceof Response ? result : json(result)
    } catch (error) {
      return errorResponse(error)
    }
  }
}
