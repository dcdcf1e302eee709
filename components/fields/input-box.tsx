import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'
import { inputStyles } from '@/components/ui/input-styles'

/** For the input inside an `InputBox`, which draws the border and the focus ring for it. */
export const bareInputStyles = 'min-w-0 flex-1 self-stretch bg-transparent outline-none disabled:text-muted'

export const addOnStyles =
  'flex size-6 shrink-0 items-center justify-center rounded text-faint hover:bg-hover hover:text-ink'

/** In a table, buttons beside an input show only in the cell that is in use. */
export const hoverOnlyStyles = 'not-group-focus-within/box:not-group-hover/box:hidden'

interface Props extends ComponentProps<'div'> {
  compact?: boolean
  multiline?: boolean
}

/** Looks like one input, and holds an input with buttons or text beside it. */
export function InputBox({ compact, multiline, className, ...props }: Props): ReactNode {
  return (
    <div
      className={clsx(
        inputStyles({ compact, multiline }),
        'group/box relative flex items-center gap-1 pr-1!',
        !compact && 'has-[[data-control]:disabled]:bg-panel',
        className,
      )}
      {...props}
    />
  )
}
