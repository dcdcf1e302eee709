import { setFlagsFromString } from 'node:v8'
import { hasAccounts } from '@/lib/features/accounts/list'
import { signInMethods } from '@/lib/features/accounts/sign-in/methods'
import { keepSweeping } from '@/lib/features/files/settle'
import { keepHistoryTidy } from '@/lib/features/history/upkeep'
import { gate } from '@/lib/server/gate/gate'
import { setRunning } from '@/lib/server/running'
import type { Project } from '../project/find'
import { closeProject, openProject } from '../project/open'
import { createHttpServer } from './http-server'
import { listen, type Address } from './listen'
import { listener } from './listener'
import { startLogging, type LogOptions } from './logging'
import { withRequestLog } from './request-log'
import { shutDownOnSignal } from './shut-down'
import { needsAnAccount, siteOf, type SiteOptions } from './site'
import { summary } from './summary'
import { loadWebApp } from './web-app'

export type ServeOptions = Address & SiteOptions & LogOptions & { readOnly?: boolean }

export async function serve(project: Project, options: ServeOptions): Promise<void> {
  const site = siteOf(options)
  const [inlay, handle] = await Promise.all([
    openProject(project, options.readOnly),
    loadWebApp(options, site.basePath),
  ])
  // On a machine with memory to spare, V8 lets the heap grow to four times what is in use before it sweeps.
  setFlagsFromString('--heap-growing-percent=60')
  const byHost = !!inlay.config.signIn?.user
  const signInIsOn = byHost || (await hasAccounts(inlay.store))
  if (site.exposed && !signInIsOn) throw needsAnAccount(site)
  inlay.signIn = signInMethods(inlay)
  startLogging(options, site.exposed)
  setRunning(inlay)
  keepSweeping(inlay)
  keepHistoryTidy(inlay)
  const server = createHttpServer(
    withRequestLog(inlay.model, site.basePath, listener(gate(inlay, site, signInIsOn), handle)),
  )
  const url = (await listen(server, options)) + site.basePath
  shutDownOnSignal(server, () => closeProject(inlay))
  const lines = summary(project, url, options.readOnly)
  if (byHost) lines.push('  Sign-in   by the app, through signIn.user')
  else if (signInIsOn) lines.push(`  Sign-in   on, with the accounts in ${inlay.store.label}`)
  if (site.publicUrl) lines.push(`  Public    ${site.publicUrl}${site.basePath}`)
  console.log(lines.join('\n'))
}
