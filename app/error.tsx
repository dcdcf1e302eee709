'use client'

import type { ReactNode } from 'react'
import { ErrorScreen } from '@/components/shell/error-screen'

export default function ErrorPage({ error }: { error: Error & { digest?: string } }): ReactNode {
  return <ErrorScreen digest={error.digest} />
}
