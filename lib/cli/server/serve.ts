import { setFlagsFromString } from 'node:v8'
import { hasAccounts } from '@/lib/features/accounts/list'
import { Reloads } from '@/lib/server/reloads'
import { logged } from '@/lib/storage/log'
import type { Project } from '../project/find'
import { openFitting } from '../project/fitting'
import { closeProject, reopenProject } from '../project/open'
import { startEdition } from './edition'
import { createHttpServer } from './http-server'
import { listen, type Address } from './listen'
import { startLogging, type LogOptions } from './logging'
import { canChange, keepReloading } from './reload'
import { shutDownOnSignal } from './shut-down'
import { needsAnAccount, siteOf, type SiteOptions } from './site'
import { summary } from './summary'
import { loadWebApp } from './web-app'

export type ServeOptions = Address & SiteOptions & LogOptions & { readOnly?: boolean }

export async function serve(found: Project, options: ServeOptions): Promise<void> {
  const site = siteOf(options)
  const nodeEnv = process.env.NODE_ENV
  const [[project, inlay], handle] = await Promise.all([
    openFitting(found, options.readOnly),
    loadWebApp(options, site.basePath),
  ])
  // On a machine with memory to spare, V8 lets the heap grow to four times what is in use before it sweeps.
  setFlagsFromString('--heap-growing-percent=60')
  const byHost = !!inlay.config.signIn?.user
  const signInIsOn = byHost || (await hasAccounts(inlay.store))
  if (site.exposed && !signInIsOn) throw needsAnAccount(site)
  startLogging(options, site.exposed)
  const reloads = !site.exposed && canChange(project) ? new Reloads() : undefined
  let edition = startEdition(
    { ...inlay, reloads, version: reloads?.status.version },
    site,
    signInIsOn,
    handle,
  )
  const server = createHttpServer((request, response) => edition.listener(request, response))
  const url = (await listen(server, options)) + site.basePath

  let hadAccounts = signInIsOn && !byHost
  async function swap(changed: Project): Promise<void> {
    // Once on, sign-in stays on, as it does between reloads.
    hadAccounts ||= await hasAccounts(inlay.store)
    const next = await reopenProject(changed, inlay, options.readOnly)
    const old = edition
    edition = startEdition(
      { ...next, reloads, version: (old.inlay.version ?? 0) + 1 },
      site,
      hadAccounts,
      handle,
    )
    old.retire().catch(logged('The connections of the last config were not closed'))
  }
  const stopping = new AbortController()
  if (reloads) void keepReloading(project, { reloads, nodeEnv, swap, signal: stopping.signal })
  shutDownOnSignal(
    server,
    () => closeProject(edition.inlay),
    () => {
      stopping.abort()
      // Ends the streams on which tabs wait for a reload.
      reloads?.announce()
    },
  )
  const lines = summary(project, url, options.readOnly)
  if (byHost) lines.push('  Sign-in   by the app, through signIn.user')
  else if (signInIsOn) lines.push(`  Sign-in   on, with the accounts in ${inlay.store.label}`)
  if (site.publicUrl) lines.push(`  Public    ${site.publicUrl}${site.basePath}`)
  console.log(lines.join('\n'))
}
