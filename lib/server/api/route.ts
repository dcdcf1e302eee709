import { currentVisit, signedOut, type Identity, type Visit } from '@/lib/features/accounts/sign-in/visit'
import { refusal } from '@/lib/model/wire/refusal'
import { contextOf, type Context } from '@/lib/records/access/context'
import type { ServedInlay } from '@/lib/server/inlay'
import { running } from '@/lib/server/running'
import { errorResponse } from './errors'

export interface Call<Params> {
  context: Context
  request: Request
  query: URLSearchParams
  params: Params
}

/** A call that may come from someone who is signed out. */
export interface OpenCall<Params> extends Omit<Call<Params>, 'context'> {
  inlay: ServedInlay
  visit: Visit
}

/** `params` has the segments that its address in the route table names. */
export type Route = (request: Request, params: Record<string, string>) => Promise<Response>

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

export const noContent = (): Response => new Response(null, { status: 204 })

export function identityOf({ identity }: Visit): Identity {
  if (!identity) throw signedOut()
  return identity
}

/** For signing in and for accounts, which need to know more than who the user is. */
export function openRoute<Params>(handle: (call: OpenCall<Params>) => Promise<unknown>): Route {
  return async (request, params) => {
    try {
      const result = await handle({
        visit: currentVisit(),
        inlay: running(),
        request,
        query: new URL(request.url).searchParams,
        params: params as Params,
      })
      return result instanceof Response ? result : json(result)
    } catch (error) {
      return errorResponse(error)
    }
  }
}

/** For Inlay's own accounts, passwords and tokens, of which there are none under the host's login. */
export function accountRoute<Params>(handle: (call: OpenCall<Params>) => Promise<unknown>): Route {
  return openRoute<Params>(async (call) => {
    if (!call.inlay.config.signIn?.user) return handle(call)
    throw refusal(404, 'not_found', 'The app signs people in, so Inlay has no accounts, passwords or tokens.')
  })
}

/** Wraps a handler of the API. What it returns is sent as JSON, unless it is a `Response` already. */
export function route<Params>(handle: (call: Call<Params>) => Promise<unknown>): Route {
  const respond = openRoute<Params>(async ({ inlay, visit, ...call }) =>
    handle({ ...call, context: contextOf(inlay, identityOf(visit).user) }),
  )
  return (request, params) =>
    running().drift.around(
      () => respond(request, params),
      ({ status }) => status === 503 && request.method === 'GET',
    )
}
