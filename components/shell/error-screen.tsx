import type { ReactNode } from 'react'
import { ProblemScreen } from './problem-screen'
import { ReloadButton } from './reload-button'

export function ErrorScreen({ digest }: { digest?: string }): ReactNode {
  return (
    <ProblemScreen heading="Error" title="Something went wrong" action={<ReloadButton />}>
      Inlay met an error that it did not expect.
      {digest && ` The server's log has the details, under ${digest}.`}
    </ProblemScreen>
  )
}
