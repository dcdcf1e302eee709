import type { IncomingMessage, ServerResponse } from 'node:http'
import { refusal } from '@/lib/model/wire/refusal'

/** Next would answer these with a page, or fail on them. */
export function checkRequestLine({ url = '/', method = '' }: IncomingMessage): void {
  if (method === 'TRACE' || method === 'CONNECT')
    throw refusal(405, 'method', `Inlay does not take ${method}.`)
  try {
    decodeURIComponent(url.replace(/\?.*/s, ''))
  } catch {
    throw refusal(404, 'not_found', 'The address is not validly percent-encoded.')
  }
}

/** Next answers a method that a route lacks with no body, and has no setting for one. */
export function explainWrongMethod({ url, method }: IncomingMessage, response: ServerResponse): void {
  if (!url?.startsWith('/api/')) return
  const end = response.end.bind(response)
  response.end = (...parts: unknown[]) => {
    // It gives 400 to a method that it does not know.
    if (response.headersSent || parts[0] || ![400, 405].includes(response.statusCode))
      return Reflect.apply(end, response, parts)
    const { errors } = refusal(405, 'method', `This address does not take ${method}.`)
    response.statusCode = 405
    response.setHeader('content-type', 'application/json')
    return end(JSON.stringify({ errors }))
  }
}
