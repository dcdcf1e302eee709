import { currentVisit } from '@/lib/features/accounts/sign-in/visit'
import { errorResponse } from './errors'
import { methods, routes } from './routes'
import { noSuchRoute } from './status'

const patterns = Object.entries(routes).map(([address, handlers]) => ({
  pattern: new RegExp(`^${address.replace(/\[(\w+)\]/g, '(?<$1>[^/]+)')}$`),
  handlers,
}))

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}

function dispatch(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url)
  const found = patterns.find(({ pattern }) => pattern.test(pathname))
  if (!found) return noSuchRoute(request, {})
  const allowed = methods.filter((method) => found.handlers[method])
  const method = allowed.find((name) => name === (request.method === 'HEAD' ? 'GET' : request.method))
  const handler = method && found.handlers[method]
  if (!handler) {
    const allow = [...allowed, ...(allowed.includes('GET') ? ['HEAD'] : []), 'OPTIONS'].sort().join(', ')
    const status = request.method === 'OPTIONS' ? 204 : 405
    return Promise.resolve(new Response(null, { status, headers: { allow } }))
  }
  const parameters = Object.entries(found.pattern.exec(pathname)?.groups ?? {})
  return handler(request, Object.fromEntries(parameters.map(([name, segment]) => [name, decoded(segment)])))
}

/** Answers any request that the gate has admitted to the API, by the route table. */
export async function handleApi(request: Request): Promise<Response> {
  try {
    currentVisit()
    return await dispatch(request)
  } catch (error) {
    return errorResponse(error)
  }
}
