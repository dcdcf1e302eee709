import { inVisit } from '@/lib/features/accounts/sign-in/visit'
import type { Admitted, Gate } from './gate'
import { refusalReply, type Reply } from './replies'
import { policyHeader, type Security } from './security-headers'

/** Its request's address has no base path, and `currentVisit` says who made it. */
export type GatedHandler = (request: Request, security: Security) => Promise<Response>

const responseOf = ({ body, ...init }: Reply): Response => new Response(body, init)

function admittedRequest({ method, headers, body, signal }: Request, { visit, address }: Admitted): Request {
  // Node wants `duplex` with a stream, and the DOM's types lack it.
  const init = { method, headers, body, signal, duplex: 'half' }
  return new Request((URL.canParse(visit.origin) ? visit.origin : 'http://localhost') + address, init)
}

function secured(response: Response, { headers, policy }: Security): Response {
  // The headers of some responses cannot be changed.
  const copy = new Response(response.body, response)
  for (const [name, value] of Object.entries({ ...headers, [policyHeader]: policy }))
    if (!copy.headers.has(name)) copy.headers.set(name, value)
  return copy
}

/** Puts the gate before a handler, for a server that speaks Fetch. */
export function behindGate(
  gate: Gate,
  handle: GatedHandler,
): (request: Request, peer?: string) => Promise<Response> {
  return async (request, peer) => {
    const verdict = await gate(request, peer)
    const { security } = verdict
    if (verdict.outcome !== 'admit') return secured(responseOf(verdict.reply), security)
    const response = await inVisit(verdict.visit, async () =>
      handle(admittedRequest(request, verdict), security),
    ).catch((error: unknown) =>
      responseOf(refusalReply(error, verdict.address, request.headers.get('accept'))),
    )
    return secured(response, security)
  }
}
