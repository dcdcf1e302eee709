import type { Metadata } from 'next'
import { cookies } from 'next/headers'
import { connection } from 'next/server'
import type { ReactNode } from 'react'
import { UserProvider } from '@/components/accounts/user-context'
import { ClockProvider } from '@/components/fields/clock-context'
import { clockCookie } from '@/components/fields/last-clock'
import { ModelProvider } from '@/components/shell/model-context'
import { Shell } from '@/components/shell/shell'
import { parseTheme, themeCookie } from '@/components/shell/theme'
import { providerName } from '@/lib/model/config/sign-in'
import { running } from '@/lib/server/running'
import { describeModel } from '@/lib/records/read/model'
import { pageContext, pageUser } from './context'
import './globals.css'

// The model is known only once the server runs, so nothing can be rendered by the build.
export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  await connection()
  const { title } = running().model
  return {
    title: { default: title, template: `%s · ${title}` },
    robots: { index: false },
    icons: { icon: { url: '/icon.svg', type: 'image/svg+xml' } },
  }
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const jar = await cookies()
  const theme = parseTheme(jar.get(themeCookie)?.value)
  const user = await pageUser()
  return (
    <html lang="en" data-theme={theme}>
      <body>
        {user ? (
          <UserProvider user={user} provider={providerName(running().config.signIn)}>
            <ModelProvider model={describeModel(await pageContext())}>
              <ClockProvider clock={jar.get(clockCookie)?.value}>
                <Shell savedTheme={theme}>{children}</Shell>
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
