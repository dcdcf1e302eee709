import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http'
import { inVisit } from '@/lib/features/accounts/sign-in/visit'
import type { Gate } from '@/lib/server/gate/gate'
import { refusalReply } from '@/lib/server/gate/replies'
import { checkRequestLine, explainWrongMethod } from './bare-replies'
import { compress } from './compress'
import { passGate } from './pass-gate'
import type { Handler } from './web-app'

function refuse({ headers, url = '/' }: IncomingMessage, response: ServerResponse, error: unknown): void {
  const reply = refusalReply(error, url, headers.accept)
  if (response.headersSent) return void response.destroy()
  response.writeHead(reply.status, reply.headers).end(reply.body)
}

/** Many clients read no reply until their whole body is sent, and Node discards only a body that nobody began on. */
function discardRest(request: IncomingMessage): void {
  if (!request.complete) request.removeAllListeners('readable').resume()
}

export function listener(gate: Gate, handle: Handler): RequestListener {
  return (request, response) => {
    const fail = (error: unknown): void => refuse(request, response, error)
    response.once('finish', () => discardRest(request))
    passGate(gate, request, response)
      .then((visit) => {
        if (!visit) return
        checkRequestLine(request)
        compress(request, response, () => {
          explainWrongMethod(request, response)
          inVisit(visit, () => handle(request, response)).catch(fail)
        })
      })
      .catch(fail)
  }
}
