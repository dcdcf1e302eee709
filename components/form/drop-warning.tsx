'use client'

import type { ReactNode } from 'react'
import { Notice } from '@/components/ui/notice'
import { droppedMembers } from './draft/dropped'
import type { RowId } from './draft/types'
import { useSelected } from './session/use-session'

export function useDropped(id: RowId): string {
  return useSelected((session) =>
    droppedMembers(session, id)
      .map(({ label }) => label)
      .join(', '),
  )
}

export function DropWarning({ id }: { id: RowId }): ReactNode {
  const dropped = useDropped(id)
  return dropped && <Notice tone="warning">Saving will drop what no longer applies: {dropped}.</Notice>
}
