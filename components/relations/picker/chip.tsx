import { clsx } from 'clsx'
import { Undo2, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from '@/components/ui/link'

interface Props {
  label: string
  href?: string
  /** What the next save does with it. */
  state?: 'added' | 'removed'
  invalid?: boolean
  /** The row that it stands for is marked as deleted. */
  deleted?: boolean
  /** Names the button, which otherwise reads "Remove" and the label. */
  removeLabel?: string
  onRemove?: () => void
  onRestore?: () => void
}

const looks = {
  kept: 'bg-hover text-ink',
  added: 'bg-success-soft text-success-ink',
  removed: 'bg-hover text-faint',
  invalid: 'bg-danger-soft text-danger-ink',
}

export function Chip({
  label,
  href,
  state,
  invalid,
  deleted,
  removeLabel,
  onRemove,
  onRestore,
}: Props): ReactNode {
  const removed = state === 'removed'
  const act = removed ? onRestore : onRemove
  const name = removed ? `Restore ${label}` : (removeLabel ?? `Remove ${label}`)
  const textStyles = clsx('truncate rounded-xs', removed && 'line-through')
  return (
    <span
      className={clsx(
        'inline-flex h-6 max-w-full items-center rounded pl-2',
        !act && 'pr-2',
        looks[invalid ? 'invalid' : (state ?? 'kept')],
      )}
    >
      {href ? (
        <Link href={href} className={clsx(textStyles, 'underline-offset-2 hover:underline')}>
          {label}
        </Link>
      ) : (
        <span className={textStyles}>{label}</span>
      )}
      {deleted && <span className="shrink-0 pl-1.5 text-xs font-medium text-warning-ink">Deleted</span>}
      {act && (
        <button
          type="button"
          aria-label={name}
          title={name}
          onClick={act}
          className="flex size-6 shrink-0 items-center justify-center rounded opacity-70 hover:opacity-100 [&>svg]:size-3.5"
        >
          {removed ? <Undo2 /> : <X />}
        </button>
      )}
    </span>
  )
}
