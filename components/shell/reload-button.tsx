'use client'

import type { ReactNode } from 'react'
import { Button } from '@/components/ui/button'

export function ReloadButton(): ReactNode {
  return (
    <Button variant="primary" onClick={() => location.reload()}>
      Try again
    </Button>
  )
}
