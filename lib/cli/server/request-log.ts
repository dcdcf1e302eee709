import type { RequestListener } from 'node:http'
import type { Model } from '@/lib/model/entities/types'
import { inRequest, log, newRequestId } from '@/lib/storage/log'

/** An address with only the names that Inlay or the schema gave. A key may be an email address or a token. */
function outline(url: string, names: Set<string>): string {
  const steps = url.replace(/\?.*/s, '').split('/').slice(1, 8)
  const own = steps[0] === 'api' || steps[0] === '-' ? 2 : 0
  const isName = (step: string, at: number): boolean =>
    names.has(step) || (at < own && /^[a-z-]{1,16}$/.test(step))
  return `/${steps.map((step, at) => (isName(step, at) ? step : '*')).join('/')}`
}

/** Gives each request an id, which its reply and all its lines in the log carry. */
export function withRequestLog(model: Model, basePath: string, handle: RequestListener): RequestListener {
  const members = model.entities.flatMap((entity) => [entity, ...entity.fields, ...entity.relations])
  const names = new Set(['', 'new', ...members.map(({ name }) => name)])
  return (request, response) => {
    const { method, url: whole = '/' } = request
    const url = whole.startsWith(basePath) ? whole.slice(basePath.length) : whole
    const requestId = newRequestId()
    const start = performance.now()
    response.setHeader('x-request-id', requestId)
    response.once('close', () => {
      const { statusCode: status, writableFinished } = response
      if (status < 400 && /^\/(_next\/|icon\.svg|api\/health)/.test(url)) return
      const ms = Math.round(performance.now() - start)
      const fields = { requestId, method, path: outline(url, names), status, ms }
      log(status >= 500 ? 'warn' : 'info', writableFinished ? 'Request' : 'Request broken off', fields)
    })
    inRequest(requestId, () => handle(request, response))
  }
}
