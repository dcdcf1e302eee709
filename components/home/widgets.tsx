import { ArrowRight, CircleAlert } from 'lucide-react'
import { Suspense, use, type ReactNode } from 'react'
import { Link } from '@/components/ui/link'
import { linkStyles } from '@/components/ui/link-styles'
import { Skeleton } from '@/components/ui/skeleton'
import { countOf, formatTotal, inSentence } from '@/components/ui/wording'
import type { LoadingWidget } from '@/lib/features/dashboard/load'
import { findField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { cardLinkStyles, cardStyles } from './card-styles'
import { Bars, Columns } from './chart'
import { figureText } from './figure-text'
import { ShortList } from './short-list'

export interface WidgetProps extends LoadingWidget {
  entity: Entity
}

function Failure({ message }: { message: string }): ReactNode {
  return (
    <span role="status" className="flex gap-1.5 text-sm font-normal wrap-anywhere text-danger-ink">
      <CircleAlert className="mt-0.5" />
      {message}
    </span>
  )
}

function Figure({ head, body, entity }: WidgetProps): ReactNode {
  const loaded = use(body)
  if ('error' in loaded) return <Failure message={loaded.error} />
  return 'value' in loaded && figureText(loaded.value, findField(entity, head.sum ?? ''))
}

export function FigureCard(props: WidgetProps): ReactNode {
  const { label, help, href } = props.head
  return (
    <Link href={href} className={`${cardLinkStyles} row-span-3 grid grid-rows-subgrid gap-y-0 px-4 py-3`}>
      <span className="block font-medium wrap-anywhere text-muted">{label}</span>{' '}
      <span className="mt-1 flex min-h-8 items-center text-2xl font-semibold wrap-anywhere tabular-nums">
        <Suspense fallback={<Skeleton className="h-6 w-16" />}>
          <Figure {...props} />
        </Suspense>
      </span>{' '}
      {help && <span className="mt-0.5 block text-xs text-faint">{help}</span>}
    </Link>
  )
}

function Footnote({ children }: { children: ReactNode }): ReactNode {
  return <p className="mt-auto px-4 pt-1.5 text-xs text-faint">{children}</p>
}

function PanelBody({ head, body, entity }: WidgetProps): ReactNode {
  const loaded = use(body)
  if ('value' in loaded) return null
  if ('error' in loaded) {
    return (
      <p className="px-4 py-2">
        <Failure message={loaded.error} />
      </p>
    )
  }
  if (('bars' in loaded ? loaded.bars : loaded.rows).length === 0)
    return <p className="m-auto px-4 py-8 text-muted">No {inSentence(entity.plural)} to show</p>
  if ('rows' in loaded) {
    const { rows, columns, total } = loaded
    return (
      <>
        <ShortList entityName={entity.name} rows={rows} columns={columns} />
        {total.count > rows.length && <Footnote>{`${rows.length} of ${formatTotal(total)}`}</Footnote>}
      </>
    )
  }
  const Chart = loaded.overTime ? Columns : Bars
  return (
    <>
      <div className="flex-1">
        <Chart bars={loaded.bars} field={findField(entity, head.sum ?? '')} />
      </div>
      {loaded.others > 0 && <Footnote>Not shown: {countOf(loaded.others, entity)}</Footnote>}
    </>
  )
}

export function Panel(props: WidgetProps): ReactNode {
  const { label, help, href } = props.head
  const waiting = ['w-4/5', 'w-3/5', 'w-2/3', 'w-2/5'].map((width) => (
    <Skeleton key={width} className={`mx-4 my-2.5 h-4 ${width}`} />
  ))
  return (
    <section aria-label={label} className={`${cardStyles} flex h-full flex-col pb-3`}>
      <div className="flex items-start justify-between gap-3 px-4 pt-3 pb-2">
        <div className="min-w-0 wrap-anywhere">
          <h2 className="font-semibold">{label}</h2>
          {help && <p className="text-xs text-faint">{help}</p>}
        </div>
        <Link href={href} className={`${linkStyles} flex shrink-0 items-center gap-1`}>
          View all<span className="sr-only">: {label}</span>
          <ArrowRight className="size-3.5" />
        </Link>
      </div>
      <Suspense fallback={waiting}>
        <PanelBody {...props} />
      </Suspense>
    </section>
  )
}
