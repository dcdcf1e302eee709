import type { ReactNode } from 'react'
import { textParts } from './text-parts'

export function TextChange({ before, after }: { before: string; after: string }): ReactNode {
  const { lead, removed, added, trail } = textParts(before, after)
  return (
    <>
      {lead}
      {removed && <del className="rounded-xs bg-danger-soft text-danger-ink">{removed}</del>}
      {added && <ins className="rounded-xs bg-success-soft text-success-ink no-underline">{added}</ins>}
      {trail}
    </>
  )
}
