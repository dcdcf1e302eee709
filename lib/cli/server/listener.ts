import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { asRefusal } from '@/lib/records/refusals'
import type { Gate } from '@/lib/server/gate/gate'
import { checkRequestLine, explainWrongMethod } from './bare-replies'
import { compress } from './compress'
import type { Handler } from './web-app'

function refuse({ headers, url }: IncomingMessage, response: ServerResponse, error: unknown): void {
  const { status, errors, message } = asRefusal(error)
  if (response.headersSent) return void response.destroy()
  const forPerson = headers.accept?.includes('text/html') && !url?.startsWith('/api/')
  const type = forPerson ? 'text/plain; charset=utf-8' : 'application/json'
  response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' })
  response.end(forPerson ? message : JSON.stringify({ errors }))
}

/** Many clients read no reply until their whole body is sent, and Node discards only a body that nobody began on. */
function discardRest(request: IncomingMessage): void {
  if (!request.complete) request.removeAllListeners('readable').resume()
}

export function listener(admit: Gate, handle: Handler): RequestListener {
  return (request, response) => {
    const fail = (error: unknown): void => refuse(request, response, error)
    response.once('finish', () => discardRest(request))
    admit(request, response)
      .then((admitted) => {
        if (!admitted) return
        checkRequestLine(request)
        compress(request, response, () => {
          explainWrongMethod(request, response)
          handle(request, response).catch(fail)
        })
      })
      .catch(fail)
  }
}
