'use client'

import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { errorStyles } from '@/components/ui/input-styles'
import { cellName } from './draft/cells'
import type { Place } from './draft/types'
import { useError } from './session/use-session'

export const errorId = (place: Place): string => `${cellName(place)}-error`

export function CellError({ className, ...place }: Place & { className?: string }): ReactNode {
  const error = useError(place)
  return (
    error && (
      <p id={errorId(place)} className={clsx(errorStyles, 'wrap-anywhere', className)}>
        {error}
      </p>
    )
  )
}
