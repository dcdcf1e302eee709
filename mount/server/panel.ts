import type { Mounted } from '@/lib/cli/mount/options'
import { closeProject } from '@/lib/cli/project/open'
import { siteOf } from '@/lib/cli/server/site'
import { sweepIfDue } from '@/lib/features/files/settle'
import { tidyIfDue } from '@/lib/features/history/upkeep'
import { handleApi } from '@/lib/server/api/dispatch'
import { behindGate } from '@/lib/server/gate/behind-gate'
import { gate } from '@/lib/server/gate/gate'
import { setRunning } from '@/lib/server/running'
import { assetsPath } from '../page/page'
import { readAssets } from './assets'
import { isForApi } from './find-screen'
import { openBuilt } from './open-built'
import { pageReply } from './pages'

/** An Inlay that is connected, behind its gate. */
export interface Panel {
  answer(request: Request): Promise<Response>
  /** Does what is due, in place of the command's timers. Never fails. */
  upkeep(): Promise<void>
  close(): Promise<void>
}

export async function openPanel(build: string, mounted: Mounted): Promise<Panel> {
  const basePath = mounted.hostBase + mounted.path
  const site = { ...siteOf({ host: '', basePath }), exposed: true, mounted: true }
  const assets = readAssets(build)
  const inlay = await openBuilt(build, mounted)
  setRunning(inlay)
  const gated = behindGate(gate(inlay, site), async (request, { nonce }) => {
    const { pathname } = new URL(request.url)
    if (isForApi(pathname)) return handleApi(request)
    if (pathname === '/icon.svg') return assets.reply('icon.svg')
    if (pathname.startsWith(assetsPath)) return assets.reply(pathname.slice(assetsPath.length))
    return pageReply(inlay, assets, request, nonce)
  })
  return {
    answer: gated,
    upkeep: async () => void (await Promise.all([sweepIfDue(inlay), tidyIfDue(inlay)])),
    close: () => closeProject(inlay),
  }
}
