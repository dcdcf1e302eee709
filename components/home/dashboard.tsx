import type { ReactNode } from 'react'
import { CustomCard } from '@/components/custom/custom-part'
import type { CustomPart } from '@/lib/model/wire/custom'
import { FigureCard, Panel, type WidgetProps } from './widgets'

export type AnyWidget = WidgetProps | CustomPart

export const nameOf = (widget: AnyWidget): string => ('head' in widget ? widget.head : widget).name

const isFigure = (widget: AnyWidget): boolean =>
  'head' in widget && ['count', 'sum'].includes(widget.head.type)

function Card({ widget }: { widget: AnyWidget }): ReactNode {
  if (!('head' in widget)) return <CustomCard part={widget} />
  return isFigure(widget) ? <FigureCard {...widget} /> : <Panel {...widget} />
}

/** Keeps the config's order. Neighbouring figures share a row, and so do neighbouring charts and lists. */
export function Dashboard({ widgets }: { widgets: AnyWidget[] }): ReactNode {
  const runs: AnyWidget[][] = []
  for (const widget of widgets) {
    const run = runs.at(-1)
    if (run?.some((other) => isFigure(other) === isFigure(widget))) run.push(widget)
    else runs.push([widget])
  }
  return (
    <div className="flex max-w-7xl flex-col gap-3 p-4 md:p-6">
      {runs.map((run, at) => (
        <div
          key={at}
          className={
            run.some(isFigure)
              ? 'grid grid-cols-2 gap-3 sm:grid-cols-[repeat(auto-fit,minmax(11rem,1fr))]'
              : 'grid grid-cols-1 gap-3 lg:grid-cols-2'
          }
        >
          {run.map((widget) => (
            <Card key={nameOf(widget)} widget={widget} />
          ))}
        </div>
      ))}
    </div>
  )
}
