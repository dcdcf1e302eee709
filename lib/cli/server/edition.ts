import type { RequestListener } from 'node:http'
import { setTimeout } from 'node:timers/promises'
import { signInMethods } from '@/lib/features/accounts/sign-in/methods'
import type { Site } from '@/lib/features/accounts/sign-in/site'
import { keepSweeping } from '@/lib/features/files/settle'
import { keepHistoryTidy } from '@/lib/features/history/upkeep'
import { gate } from '@/lib/server/gate/gate'
import type { ServedInlay } from '@/lib/server/inlay'
import { setRunning, whileRunning } from '@/lib/server/running'
import { listener } from './listener'
import { withRequestLog } from './request-log'
import type { Handler } from './web-app'

/** The project as it was at one loading. A request stays with the edition on which it began. */
export interface Edition {
  inlay: ServedInlay
  listener: RequestListener
  /** Waits for the work under way, then lets go of its timers and its database. The store stays open. */
  retire(): Promise<void>
}

const quietMs = 500

export function startEdition(inlay: ServedInlay, site: Site, signInIsOn: boolean, handle: Handler): Edition {
  inlay.signIn = signInMethods(inlay)
  const answer = withRequestLog(inlay.model, site.basePath, listener(gate(inlay, site, signInIsOn), handle))
  setRunning(inlay)
  const timers = [keepSweeping(inlay), keepHistoryTidy(inlay)]

  let underWay = 0
  const { db } = inlay
  const { transaction } = db
  // A save goes on when its client has left.
  db.transaction = (work) => {
    underWay++
    return transaction(work).finally(() => underWay--)
  }
  return {
    inlay,
    listener(request, response) {
      underWay++
      response.once('close', () => underWay--)
      whileRunning(inlay, () => answer(request, response))
    },
    async retire() {
      timers.forEach(clearInterval)
      let isActive = true
      db.onStatement(() => (isActive = true))
      while (isActive || underWay > 0) {
        isActive = underWay > 0
        await setTimeout(quietMs)
      }
      await db.close()
    },
  }
}
