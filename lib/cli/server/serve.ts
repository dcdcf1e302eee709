import { createServer, type RequestListener, type ServerResponse } from 'node:http'
import { asRefusal } from '@/lib/http/errors'
import { guardRequest } from '@/lib/http/guard'
import { setRunning } from '@/lib/http/running'
import type { Inlay } from '@/lib/inlay'
import type { Refusal } from '@/lib/wire/refusal'
import type { Project } from '../project/find'
import { closeProject, openProject } from '../project/open'
import { compress } from './compress'
import { listen, type Address } from './listen'
import { shutDownOnSignal } from './shut-down'
import { loadWebApp, type Handler } from './web-app'

function refuse(response: ServerResponse, { status, errors }: Refusal): void {
  if (response.headersSent) response.destroy()
  else response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ errors }))
}

function listener(inlay: Inlay, handle: Handler): RequestListener {
  return (request, response) => {
    const refusal = guardRequest(inlay, request.headers)
    if (refusal) return refuse(response, refusal)
    compress(request, response, () => {
      handle(request, response).catch((error: unknown) => refuse(response, asRefusal(error)))
    })
  }
}

function summary({ database, schema, config }: Project, url: string, readOnly?: boolean): string {
  return [
    `Inlay is running at ${url}`,
    `  Database  ${database.label}${readOnly ? ' (read-only)' : ''}`,
    `  Schema    ${schema?.label ?? 'read from the database'}`,
    ...(config ? [`  Config    ${config.label}`] : []),
  ].join('\n')
}

export async function serve(project: Project, options: Address & { readOnly?: boolean }): Promise<void> {
  const [inlay, handle] = await Promise.all([openProject(project, options.readOnly), loadWebApp(options)])
  setRunning(inlay)
  const server = createServer(listener(inlay, handle))
  // A browser that reuses a connection just as the server drops it does not send its POST again.
  server.keepAliveTimeout = 65_000
  const url = await listen(server, options)
  shutDownOnSignal(server, () => closeProject(inlay))
  console.log(summary(project, url, options.readOnly))
}
