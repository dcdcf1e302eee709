// The entry of `server.cjs`, which `inlay build` puts beside the project's files. The host never bundles it.
import { statSync } from 'node:fs'
import { messageOf } from '@/lib/cli/failure'
import { appOf, changedSource, projectFile, readBuiltProject } from '@/lib/cli/mount/built-project'
import type { Mounted, MountedServer } from '@/lib/cli/mount/options'
import { checkedConfig } from '@/lib/server/inlay'
import { missingComponents } from '@/lib/model/checks/custom-rules'
import { applyFragments } from '@/lib/model/config/fragments'
import { refusal } from '@/lib/model/wire/refusal'
import { refusalReply } from '@/lib/server/gate/replies'
import { inRequest, log, logged, newRequestId } from '@/lib/storage/log'
import { withoutPasswords } from '@/lib/storage/log/scrub'
import { openPanel, type Panel } from './panel'

const build = __dirname

interface Opening {
  mounted: Mounted
  builtAt?: number
  panel: Promise<Panel>
}

let current: Opening | undefined
let lastComplaint: string | undefined

function complain(error: unknown): void {
  const message = `Inlay cannot start. ${withoutPasswords(messageOf(error))}`
  if (message !== lastComplaint) log('error', message)
  lastComplaint = message
}

/** Opens at the first request, again after a failure, and under `next dev` after each change. */
function panelFor(mounted: Mounted): Promise<Panel> {
  const builtAt = mounted.isDevelopment ? statSync(projectFile(build)).mtimeMs : undefined
  const last = current
  if (last && !mounted.isDevelopment && last.mounted.path !== mounted.path)
    throw new Error(`An app can mount Inlay once, and this one has it at ${last.mounted.path} already.`)
  if (last && (!mounted.isDevelopment || (last.mounted === mounted && last.builtAt === builtAt)))
    return last.panel
  // A pool closes once the requests that use it have let go.
  const closing = last?.panel.then((old) => old.close()).catch(logged('The old panel did not close'))
  const opening = { mounted, builtAt, panel: Promise.resolve(closing).then(() => openPanel(build, mounted)) }
  current = opening
  opening.panel.then(
    () => (lastComplaint = undefined),
    () => current === opening && (current = undefined),
  )
  return opening.panel
}

/** Next takes the app's `basePath` off, and may be set to end every address with a slash. */
function asBrowserSent(request: Request, { hostBase, path }: Mounted): Request {
  const url = new URL(request.url)
  const hasBase = `${url.pathname}/`.startsWith(`${hostBase}${path}/`)
  url.pathname = (hasBase ? '' : hostBase) + url.pathname.replace(/\/$/, '')
  const { method, headers, body, signal } = request
  // Node wants `duplex` with a stream, and the DOM's types lack it.
  const init = { method, headers, body, signal, duplex: 'half' }
  return new Request(url, init)
}

/** Nobody is known to be signed in yet, so only a developer is told the cause. */
function notStarted(error: unknown, { url, headers }: Request, mounted: Mounted): Response {
  complain(error)
  const message = (mounted.isDevelopment && lastComplaint) || 'Inlay cannot start. The server’s log says why.'
  const path = new URL(url).pathname.slice((mounted.hostBase + mounted.path).length)
  const { body, ...init } = refusalReply(refusal(503, 'unavailable', message), path, headers.get('accept'))
  return new Response(body, init)
}

export const answer: MountedServer['answer'] = async (given, mounted) => {
  const request = asBrowserSent(given, mounted)
  let panel: Panel
  try {
    panel = await panelFor(mounted)
  } catch (error) {
    return notStarted(error, request, mounted)
  }
  const id = newRequestId()
  const response = await inRequest(id, () => panel.answer(request))
  response.headers.set('x-request-id', id)
  if (mounted.after) mounted.after(panel.upkeep)
  else void panel.upkeep()
  return response
}

export const checkBuild: MountedServer['checkBuild'] = ({ config }) => {
  const project = readBuiltProject(build)
  const changed = changedSource(project, appOf(build))
  if (changed)
    throw new Error(`${changed} has changed since Inlay was built. Run "inlay build" before "next build".`)
  try {
    checkedConfig(project.schema, config, project.ui)
  } catch (error) {
    if (missingComponents(applyFragments(config), project.ui).length > 0) throw error
    // Any other is not a failure, since the config may read variables that only the server will have.
    log('warn', `Inlay would not start with the config as it is now. ${withoutPasswords(messageOf(error))}`)
  }
}
