import { clsx } from 'clsx'
import type { ReactNode } from 'react'
import { Link } from '@/components/ui/link'
import type { Field } from '@/lib/model/entities/types'
import type { Bar } from '@/lib/model/wire/dashboard'
import { figureText } from './figure-text'

interface Props {
  bars: Bar[]
  /** The field that the bars add up. */
  field?: Field
}

/** Each bar's length as a share of the longest. One below zero is drawn as long, in another colour. */
function sharesOf(bars: Bar[]): string[] {
  const sizes = bars.map(({ value }) => Math.abs(Number(value)) || 0)
  const largest = Math.max(...sizes)
  return sizes.map((size) => (size === 0 ? '0' : `max(2px, ${(size / largest) * 100}%)`))
}

const colourOf = ({ value }: Bar): string => (value.startsWith('-') ? 'bg-danger' : 'bg-accent')

/** A list of links, each with its label and figure as text, which is all that a screen reader needs of a chart. */
export function Bars({ bars, field }: Props): ReactNode {
  const shares = sharesOf(bars)
  return (
    <ul className="grid grid-cols-[fit-content(50%)_1fr_auto] px-2">
      {bars.map((bar, at) => (
        <li key={bar.href} className="col-span-3 grid grid-cols-subgrid">
          <Link
            href={bar.href}
            title={bar.label}
            className="col-span-3 grid h-7 grid-cols-subgrid items-center gap-3 rounded-md px-2 -outline-offset-2 hover:bg-hover pointer-coarse:h-9"
          >
            <span className="truncate">{bar.label}</span>{' '}
            <span className={clsx('h-2.5 rounded-xs', colourOf(bar))} style={{ width: shares[at] }} />
            <span className="text-right font-medium tabular-nums">{figureText(bar.value, field)}</span>
          </Link>
        </li>
      ))}
    </ul>
  )
}

const mostCaptions = 4
/** About as many digits as fit side by side on a phone. */
const roomForDigits = 44

export function Columns({ bars, field }: Props): ReactNode {
  const shares = sharesOf(bars)
  const figures = bars.map(({ value }) => figureText(value, field))
  const crowded = (Math.max(...figures.map(({ length }) => length)) + 0.5) * bars.length > roomForDigits
  const tallest = shares.findIndex((share) => share.includes(' 100%'))
  const every = Math.ceil(bars.length / mostCaptions)
  return (
    <ul className="flex h-full min-h-52 px-6 pb-1">
      {bars.map((bar, at) => (
        <li key={bar.href} className="min-w-0 flex-1">
          <Link
            href={bar.href}
            aria-label={`${bar.label}: ${figures[at]}`}
            title={`${bar.label}: ${figures[at]}`}
            className="group flex h-full flex-col items-center rounded-md pt-6 text-xs whitespace-nowrap -outline-offset-2 hover:bg-hover"
          >
            <span className="flex w-full flex-1 items-end justify-center border-b border-line-strong">
              <span
                className={clsx('relative flex w-2/3 max-w-10 justify-center rounded-t-xs', colourOf(bar))}
                style={{ height: shares[at] }}
              >
                <span
                  className={clsx(
                    'absolute bottom-full pb-0.5 font-medium tabular-nums',
                    crowded && at !== tallest && 'invisible group-hover:visible group-focus-visible:visible',
                  )}
                >
                  {figures[at]}
                </span>
              </span>
            </span>
            <span className="h-6 pt-1.5 text-muted">{(bars.length - 1 - at) % every === 0 && bar.label}</span>
          </Link>
        </li>
      ))}
    </ul>
  )
}
