import type { Server, ServerResponse } from 'node:http'
import { setTimeout } from 'node:timers/promises'

const graceMs = 30_000
/** A terminal's Ctrl-C arrives twice when npm passes it on as well. */
const echoMs = 500

/** A connection that is kept alive would go on bringing requests. */
function closeAfter(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader('connection', 'close')
}

/** On SIGTERM or SIGINT, takes no new requests, lets those under way finish, and exits. A second one exits now. */
export function shutDownOnSignal(server: Server, release: () => Promise<void>, onSignal?: () => void): void {
  const underWay = new Set<ServerResponse>()
  let signalledAt: number | undefined
  server.prependListener('request', (_request, response) => {
    underWay.add(response)
    if (signalledAt !== undefined) closeAfter(response)
    response.once('close', () => underWay.delete(response))
  })

  async function shutDown(): Promise<void> {
    if (signalledAt !== undefined) {
      if (Date.now() - signalledAt > echoMs) process.exit(1)
      return
    }
    signalledAt = Date.now()
    server.close()
    onSignal?.()
    underWay.forEach(closeAfter)
    void setTimeout(graceMs).then(() => process.exit(1))
    while (underWay.size > 0) await setTimeout(20)
    await Promise.allSettled([release()])
    process.exit(0)
  }
  process.on('SIGTERM', shutDown).on('SIGINT', shutDown)
}
