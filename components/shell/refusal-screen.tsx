'use client'

import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'
import { ProblemScreen } from './problem-screen'

export function RefusalScreen({ status, message }: { status: number; message: string }): ReactNode {
  const passing = status >= 500
  return (
    <ProblemScreen
      heading={passing ? 'Unavailable' : 'Not possible'}
      title="This page cannot be shown"
      action={
        passing && (
          <Button variant="primary" onClick={() => location.reload()}>
            Try again
          </Button>
        )
      }
    >
      {message}
    </ProblemScreen>
  )
}
