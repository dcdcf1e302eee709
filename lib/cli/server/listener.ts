import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { asRefusal } from '@/lib/http/errors'
import type { Gate } from '@/lib/http/gate'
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

export function listener(admit: Gate, handle: Handler): RequestListener {
  return (request, response) => {
    const fail = (error: unknown): void => refuse(request, response, error)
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
