import type { Metadata } from 'next'
import { cookies } from 'next/headers'
import { connection } from 'next/server'
import type { ReactNode } from 'react'
import { NextNavigation } from '@/components/navigation/next-navigation'
import { Document } from '@/components/shell/document'
import { running } from '@/lib/server/running'
import { loadFrame } from '@/screens/frame'
import { pageVisitor } from './context'
import './globals.css'

// The model is known only once the server runs, so nothing can be rendered by the build.
export const dynamic = 'force-dynamic'

export async function generateMetadata(): Promise<Metadata> {
  await connection()
  const { title } = running().model
  return { title: { default: title, template: `%s · ${title}` } }
}

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const jar = await cookies()
  const frame = await loadFrame(await pageVisitor(), (name) => jar.get(name)?.value)
  return (
    <NextNavigation base={frame.base}>
      <Document frame={frame}>{children}</Document>
    </NextNavigation>
  )
}
