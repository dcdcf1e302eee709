import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { EmptyState } from '@/components/ui/empty-state'
import { ReloadButton } from './reload-button'

/** Stands in for `Document` when that itself has failed. */
export function BrokenDocument(): ReactNode {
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
