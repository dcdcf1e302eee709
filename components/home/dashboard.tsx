import type { ReactNode } from 'react'
import { FigureCard, Panel, type WidgetProps } from './widgets'

const isFigure = ({ head }: WidgetProps): boolean => head.type === 'count' || head.type === 'sum'

/** Keeps the config's order. Neighbouring figures share a row, and so do neighbouring charts and lists. */
export function Dashboard({ widgets }: { widgets: WidgetProps[] }): ReactNode {
  const runs: WidgetProps[][] = []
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
          {run.map((widget) =>
            isFigure(widget) ? (
              <FigureCard key={widget.head.name} {...widget} />
            ) : (
              <Panel key={widget.head.name} {...widget} />
            ),
          )}
        </div>
      ))}
    </div>
  )
}
