'use client'

import type { ReactNode } from 'react'
import { ProblemScreen } from '@/components/shell/problem-screen'
import { ReloadButton } from '@/components/shell/reload-button'

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  return (
    <ProblemScreen heading="Error" title="Something went wrong" action={<ReloadButton />}>
      Inlay met an error that it did not expect.
      {error.digest && ` The server's log has the details, under ${error.digest}.`}
    </ProblemScreen>
  )
}
