import type { ReactNode } from 'react'
import { UserProvider } from '@/components/accounts/user-context'
import { ClockProvider } from '@/components/fields/clock-context'
import type { Model } from '@/lib/model/entities/types'
import type { CurrentUser } from '@/lib/model/wire/accounts'
import { LogoProvider } from './logo'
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
  /** The address of the config's logo, with the base path. */
  logo?: string
  /** The CSS variables that the config's colour replaces. */
  accent?: Record<string, string>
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
  const { base, theme, logo, accent, signedIn } = frame
  return (
    <html lang="en" data-theme={theme} style={accent} data-base={base || undefined}>
      <body>
        <meta name="robots" content="noindex" />
        <link rel="icon" href={logo ?? `${base}/icon.svg`} type={logo ? undefined : 'image/svg+xml'} />
        <LogoProvider address={logo}>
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
        </LogoProvider>
      </body>
    </html>
  )
}
