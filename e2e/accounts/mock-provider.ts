import { generateKeyPairSync, sign } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'

export interface Answers {
  idToken: object
  /** Without it, `/userinfo` fails. */
  userInfo?: object
}

const { publicKey, privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 })
const encoded = (part: object) => Buffer.from(JSON.stringify(part)).toString('base64url')

/** A provider on loopback that signs whatever claims it is given, under the issuer's name of a real one. */
export async function startMockProvider(issuer: string) {
  const codes: Answers[] = []
  const server = createServer(async (request, response) => {
    const body = new URLSearchParams(Buffer.concat(await request.toArray()).toString())
    const code = body.get('code') ?? request.headers.authorization?.replace('Bearer ', '')
    const answers = codes[Number(code)]
    const now = Math.floor(Date.now() / 1000)
    const claims = { iss: issuer, aud: 'inlay', iat: now, exp: now + 600, ...answers?.idToken }
    const unsigned = `${encoded({ alg: 'RS256', kid: 'one' })}.${encoded(claims)}`
    const reply = {
      '/.well-known/openid-configuration': {
        issuer,
        authorization_endpoint: `${url}/authorize`,
        token_endpoint: `${url}/token`,
        userinfo_endpoint: `${url}/userinfo`,
        jwks_uri: `${url}/keys`,
        id_token_signing_alg_values_supported: ['RS256'],
      },
      '/keys': { keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'one', alg: 'RS256' }] },
      '/token': {
        token_type: 'Bearer',
        access_token: code,
        id_token: `${unsigned}.${sign('sha256', Buffer.from(unsigned), privateKey).toString('base64url')}`,
      },
      '/userinfo': answers?.userInfo,
    }[request.url]
    response.writeHead(reply ? 200 : 500, { 'content-type': 'application/json' }).end(JSON.stringify(reply))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return {
    url,
    /** Gives the code for which these are the answers. */
    authorize: (answers: Answers) => String(codes.push(answers) - 1),
    close: () => server.close().closeAllConnections(),
  }
}
