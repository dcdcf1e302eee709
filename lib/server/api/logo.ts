import { refusal } from '@/lib/model/wire/refusal'
import { openRoute } from './route'

/** Open to all, since the sign-in page shows it. An SVG that is opened by itself can run and load nothing. */
export const getLogo = openRoute(async ({ inlay: { logo }, query }) => {
  if (!logo) throw refusal(404, 'not_found', 'The config names no logo.')
  const headers = {
    'content-type': logo.type,
    'content-security-policy': "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox",
    'x-content-type-options': 'nosniff',
    'cache-control': query.get('v') === logo.hash ? 'public, max-age=31536000, immutable' : 'no-cache',
  }
  return new Response(Buffer.from(logo.base64, 'base64'), { headers })
})
