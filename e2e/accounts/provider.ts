import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import Provider from 'oidc-provider'

export const client = { clientId: 'inlay', clientSecret: 'a secret for tests' }

export type TestProvider = Awaited<ReturnType<typeof startProvider>>

/** A real OpenID provider on loopback. It asks nothing, and signs in whoever `person` is. */
export async function startProvider() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const state = { person: { sub: '', email: '', email_verified: true, name: '' }, down: false }

  /** The client's address is known only once it runs, and it needs the issuer's to start. */
  function register(baseUrl: string) {
    const provider = new Provider(issuer, {
      clients: [
        {
          client_id: client.clientId,
          client_secret: client.clientSecret,
          redirect_uris: [`${baseUrl}/api/oidc/callback`],
        },
      ],
      claims: { email: ['email', 'email_verified'], profile: ['name'] },
      findAccount: (_context, accountId) => ({ accountId, claims: () => state.person }),
      // Its own pages would load a font from another host.
      features: { devInteractions: { enabled: false } },
      renderError: (context, out) => void (context.body = out),
      ttl: { AccessToken: 60, Grant: 60, IdToken: 60, Interaction: 60, Session: 60 },
    })
    const answer = provider.callback()
    server.on('request', async (request, response) => {
      if (state.down) return void response.writeHead(503).end()
      if (!request.url.startsWith('/interaction/')) return answer(request, response)
      const accountId = state.person.sub
      const grant = new provider.Grant({ accountId, clientId: client.clientId })
      grant.addOIDCScope('openid email profile')
      await provider.interactionFinished(request, response, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      })
    })
  }

  return Object.assign(state, { issuer, register, close: () => server.close().closeAllConnections() })
}
