import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
} from 'node:http'
import { refusal } from '@/lib/model/wire/refusal'

const stallMinutes = 5
/** Far below any real line. A client that sends less is only holding the connection. */
const leastBytes = 10_000

/** Written to the socket, since the route that waits for the body still owns the response. */
function timeOut({ socket }: IncomingMessage, response: ServerResponse): void {
  if (response.headersSent) return void socket.destroy()
  const { errors } = refusal(
    408,
    'timeout',
    `The upload has made next to no progress for ${stallMinutes} minutes.`,
  )
  const body = JSON.stringify({ errors })
  const headers = {
    ...response.getHeaders(),
    'content-type': 'application/json',
    'content-length': body.length,
    connection: 'close',
  }
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${String(value)}\r\n`)
  socket.write(`HTTP/1.1 408 Request Timeout\r\n${lines.join('')}\r\n${body}`)
  socket.destroySoon()
}

/** A body may take any time, as long as it keeps coming. */
function watchProgress(request: IncomingMessage, response: ServerResponse): void {
  const { headers, socket } = request
  if (!headers['content-length'] && !headers['transfer-encoding']) return
  let seen = socket.bytesRead
  const timer = setInterval(() => {
    const waitsForInlay = request.readableLength >= request.readableHighWaterMark
    if (request.complete || socket.destroyed) clearInterval(timer)
    else if (!waitsForInlay && socket.bytesRead - seen < leastBytes) timeOut(request, response)
    seen = socket.bytesRead
  }, stallMinutes * 60_000).unref()
  request.once('close', () => clearInterval(timer))
}

export function createHttpServer(listener: RequestListener): Server {
  // Node's own limit is on the whole request, and ends a large upload on a slow line with an empty 408.
  const server = createServer({ requestTimeout: 0, headersTimeout: 60_000 }, listener)
  // A browser that reuses a connection just as the server drops it does not send its POST again.
  server.keepAliveTimeout = 65_000
  return server.prependListener('request', watchProgress)
}
