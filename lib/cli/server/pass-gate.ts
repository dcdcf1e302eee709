import type { IncomingMessage, ServerResponse } from 'node:http'
import onHeaders from 'on-headers'
import type { Visit } from '@/lib/features/accounts/sign-in/visit'
import type { Gate } from '@/lib/server/gate/gate'
import { policyHeader } from '@/lib/server/gate/security-headers'

/** The head of a request. The gate takes its host from the header, which may be anything or absent. */
function headOf({ method = 'GET', url = '/', headers }: IncomingMessage): Request {
  const absolute = url.startsWith('/') ? undefined : URL.parse(url)
  const target = absolute ? absolute.pathname + absolute.search : url
  return new Request(`http://localhost/${target.replace(/^\//, '')}`, {
    // Fetch cannot name these. They are refused once past the gate.
    method: /^(TRACE|CONNECT)$/.test(method) ? 'OPTIONS' : method,
    headers: Object.entries({ host: '', ...headers }).map(([name, value]): [string, string] => [
      name,
      String(value),
    ]),
  })
}

/** The gate, for Node's server. Gives the visit if the request may go on. If not, it has been answered. */
export async function passGate(
  gate: Gate,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<Visit | undefined> {
  const verdict = await gate(headOf(request), request.socket.remoteAddress)
  const { headers, policy } = verdict.security
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value)
  // Set any earlier, it would displace the stricter one that a route gives to stored bytes.
  onHeaders(response, () => response.hasHeader(policyHeader) || response.setHeader(policyHeader, policy))
  if (verdict.outcome !== 'admit') {
    response.writeHead(verdict.reply.status, verdict.reply.headers).end(verdict.reply.body)
    return undefined
  }
  request.url = verdict.address
  // Next takes the nonce for its scripts from the request.
  request.headers[policyHeader] = policy
  return verdict.visit
}
