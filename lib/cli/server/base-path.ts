import type { IncomingMessage, ServerResponse } from 'node:http'
import onHeaders from 'on-headers'
import { isMountPath } from '../mount/options'

/** Gives a path such as `/admin`, or the empty text for the root. */
export function parseBasePath(text: string): string {
  const path = text.replace(/\/$/, '')
  // Next's client takes all before the first `/_next/` for the prefix.
  if ((path === '' || isMountPath(path)) && !path.split('/').includes('_next')) return path
  throw new Error(
    `The base path must be like /admin or /tools/admin, in letters, digits and . _ ~ -, and "${text}" is not.`,
  )
}

/** Next sees addresses without the base path, and the browser has them with it. */
export function replyUnder(basePath: string, request: IncomingMessage, response: ServerResponse): void {
  if (!basePath) return
  // As after a rewrite, Next's client reads a page's parameters from this and not from its own address.
  if (request.headers.rsc) response.setHeader('x-nextjs-rewritten-path', request.url?.split('?', 1)[0] ?? '/')
  onHeaders(response, () => {
    const location = response.getHeader('location')
    // Only Next's own tidying of slashes answers 308.
    if (response.statusCode !== 308 || typeof location !== 'string') return
    response.setHeader('location', basePath + location).removeHeader('refresh')
  })
}
