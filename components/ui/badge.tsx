import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'
import { tones, type Tone } from './tones'

export function Badge({
  tone = 'neutral',
  className,
  ...props
}: ComponentProps<'span'> & { tone?: Tone }): ReactNode {
  return (
    <span
      className={clsx(
        'inline-flex h-5 shrink-0 items-center gap-1 rounded px-1.5 text-xs font-medium whitespace-nowrap tabular-nums [&>svg]:size-3',
        tones[tone],
        className,
      )}
      {...props}
    />
  )
}
