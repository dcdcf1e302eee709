import type { ReactNode } from 'react'
import { WarningList } from '@/components/confirm/warning-list'
import { Button } from '@/components/ui/button'
import { Notice } from '@/components/ui/notice'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import type { Impact } from '@/lib/model/wire/impact'
import { settableMark } from './modes'

/** Stands for the impact of a delete that reaches no other row. */
export function SoftDeleteNote({ impact, many }: { impact: Impact; many?: boolean }): ReactNode {
  return (
    <>
      <p className="text-muted">
        {many ? 'They move' : 'It moves'} to the list’s Deleted tab, and can be restored from there. No other
        record is affected.
      </p>
      <WarningList warnings={impact.warnings ?? []} />
    </>
  )
}

/** Offers to set a field such as `deletedAt`, which the application probably expects in place of a delete. */
export function MarkInstead({
  entity,
  disabled,
  onClick,
}: {
  entity: Entity
  disabled: boolean
  onClick: () => void
}): ReactNode {
  const field = settableMark(entity)
  if (!field) return null
  return (
    <Notice tone="accent">
      <p>
        Your application seems to keep deleted {inSentence(entity.plural)}, and to set their “{field.label}”.
        That removes nothing.
      </p>
      <Button size="sm" className="mt-2 mb-1" disabled={disabled} onClick={onClick}>
        Mark as deleted instead
      </Button>
    </Notice>
  )
}
