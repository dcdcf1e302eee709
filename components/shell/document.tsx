import type { ReactNode } from 'react'
import { UserProvider } from '@/components/accounts/user-context'
import { ClockProvider } from '@/components/fields/clock-context'
import type { Model } from '@/lib/model/entities/types'
import type { CurrentUser } from '@/lib/model/wire/accounts'
import { ModelProvider } from './model-context'
import { PinsProvider } from './pins'
import { ReloadNotice } from './reload-notice'
import { Shell } from './shell'
import type { Theme } from './theme'

/** All that stays the same from screen to screen. It travels as JSON. */
export interface Frame {
  /** The path that Inlay is served under, such as `/admin`, or the empty text. */
  base: string
  title: string
  theme: Theme
  /** Missing on the sign-in page. */
  signedIn?: {
    user: CurrentUser
    /** The OpenID provider's name, if there is one. */
    provider?: string
    model: Model
    pins: string[]
    clock?: string
    /** On a run that reloads its config and schema, how often it has. */
    version?: number
  }
}

/** The page around every screen, under the command and mounted alike. */
export function Document({ frame, children }: { frame: Frame; children: ReactNode }): ReactNode {
  const { base, theme, signedIn } = frame
  return (
    <html lang="en" data-theme={theme} data-base={base || undefined}>
      <body>
        <meta name="robots" content="noindex" />
        <link rel="icon" href={`${base}/icon.svg`} type="image/svg+xml" />
        {signedIn ? (
          <UserProvider user={signedIn.user} provider={signedIn.provider}>
            <ModelProvider model={signedIn.model}>
              <ClockProvider clock={signedIn.clock}>
                <PinsProvider stored={signedIn.pins}>
                  <Shell savedTheme={theme}>
                    {signedIn.version !== undefined && <ReloadNotice version={signedIn.version} />}
                    {children}
                  </Shell>
                </PinsProvider>
              </ClockProvider>
            </ModelProvider>
          </UserProvider>
        ) : (
          children
        )}
      </body>
    </html>
  )
}
