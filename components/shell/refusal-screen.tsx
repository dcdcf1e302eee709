import type { ReactNode } from 'react'
import { ProblemScreen } from './problem-screen'
import { ReloadButton } from './reload-button'

export function RefusalScreen({ status, message }: { status: number; message: string }): ReactNode {
  const temporary = status >= 500
  return (
    <ProblemScreen
      heading={temporary ? 'Unavailable' : 'Not possible'}
      title="This page cannot be shown"
      action={temporary && <ReloadButton />}
    >
      {message}
    </ProblemScreen>
  )
}
