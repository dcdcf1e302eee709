'use client'

import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { ReloadButton } from '@/components/shell/reload-button'
import { EmptyState } from '@/components/ui/empty-state'
import './globals.css'

export default function GlobalError(): ReactNode {
  return (
    <html lang="en">
      <body>
        <title>Error</title>
        <main className="pt-[15dvh]">
          <EmptyState icon={<TriangleAlert />} title="Inlay could not load" action={<ReloadButton />}>
            If it happens again, look in the server’s log for the cause.
          </EmptyState>
        </main>
      </body>
    </html>
  )
}
