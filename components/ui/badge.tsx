import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'
import type { BadgeColour } from '@/lib/model/values/column'
import { tones, type Tone } from './tones'

const colours: Record<BadgeColour, string> = {
  red: tones.danger,
  amber: tones.warning,
  green: tones.success,
  orange: 'bg-orange-soft text-orange-ink',
  teal: 'bg-teal-soft text-teal-ink',
  blue: 'bg-blue-soft text-blue-ink',
  purple: 'bg-purple-soft text-purple-ink',
  pink: 'bg-pink-soft text-pink-ink',
}

export function Badge({
  tone = 'neutral',
  colour,
  className,
  ...props
}: ComponentProps<'span'> & { tone?: Tone; colour?: BadgeColour }): ReactNode {
  return (
    <span
      className={clsx(
        'inline-flex h-5 shrink-0 items-center gap-1 rounded px-1.5 text-xs font-medium whitespace-nowrap tabular-nums [&>svg]:size-3',
        colour ? colours[colour] : tones[tone],
        className,
      )}
      {...props}
    />
  )
}
