import { clockCookie } from '@/components/fields/last-clock'
import type { Frame } from '@/components/shell/document'
import { parseTheme, themeCookie } from '@/components/shell/theme'
import { currentUser } from '@/lib/features/accounts/sign-in/visit'
import { pinsForPage } from '@/lib/features/views/pins'
import { providerName } from '@/lib/model/config/sign-in'
import { accentVariables } from '@/lib/model/look/accent'
import { describeModel } from '@/lib/records/read/model'
import { contextFor, type Visitor } from './screen'

type Cookies = (name: string) => string | undefined

export async function loadFrame(visitor: Visitor, cookie: Cookies): Promise<Frame> {
  const { inlay, identity, basePath: base } = visitor
  const colour = inlay.config.brand?.colour
  const frame = {
    base,
    title: inlay.model.title,
    theme: parseTheme(cookie(themeCookie)),
    logo: inlay.logo && `${base}/api/logo?v=${inlay.logo.hash}`,
    accent: colour ? accentVariables(colour) : undefined,
  }
  if (!identity) return frame
  await inlay.drift.ready()
  return {
    ...frame,
    signedIn: {
      user: currentUser(inlay.config, identity),
      provider: providerName(inlay.config.signIn),
      model: describeModel(contextFor(visitor)),
      pins: await pinsForPage(contextFor(visitor)),
      clock: cookie(clockCookie),
      version: inlay.version,
    },
  }
}
