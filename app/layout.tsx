import type { Metadata } from 'next'
import { cookies } from 'next/headers'
import type { ReactNode } from 'react'
import { ModelProvider } from '@/components/shell/model-context'
import { Shell } from '@/components/shell/shell'
import { parseTheme, themeCookie } from '@/components/shell/theme'
import { describeModel } from '@/lib/read/model'
import { pageContext } from './context'
import './globals.css'

// The model is known only once the server runs, so nothing can be rendered by the build.
export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  const { title } = describeModel(await pageContext())
  return { title: { default: title, template: `%s · ${title}` }, robots: { index: false } }
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const theme = parseTheme((await cookies()).get(themeCookie)?.value)
  return (
    <html lang="en" data-theme={theme}>
      <body>
        <ModelProvider model={describeModel(await pageContext())}>
          <Shell savedTheme={theme}>{children}</Shell>
        </ModelProvider>
      </body>
    </html>
  )
}
