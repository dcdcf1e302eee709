import { useRef, type ReactNode } from 'react'
import { bounded, widthRange, type Widths } from './widths'

const steps: Record<string, number | undefined> = { ArrowRight: 16, ArrowLeft: -16 }

/** Every column keeps the width that it has now, or the others would shift under the pointer. */
function measure(handle: HTMLElement): (by: number) => Widths {
  const own = handle.closest('th')
  const headings = [...(own?.parentElement?.querySelectorAll('th') ?? [])]
  const measured = headings.map((heading) => ({ heading, width: heading.getBoundingClientRect().width }))
  return (by) =>
    new Map(
      measured.map(({ heading, width }) => [
        heading.dataset.path ?? '',
        bounded(width + (heading === own ? by : 0)),
      ]),
    )
}

interface Props {
  label: string
  width?: number
  onResize: (widths: Widths) => void
  onSettle: (widths: Widths) => void
}

export function ResizeHandle({ label, width, onResize, onSettle }: Props): ReactNode {
  const drag = useRef<{ from: number; resized: (by: number) => Widths; latest?: Widths }>(undefined)
  return (
    <div
      role="separator"
      tabIndex={0}
      aria-label={`Width of ${label}`}
      aria-orientation="vertical"
      aria-valuemin={widthRange.min}
      aria-valuemax={widthRange.max}
      aria-valuenow={width ?? widthRange.min}
      aria-valuetext={width ? `${width} pixels` : 'Automatic'}
      title="Drag to resize. Double-click to fit all columns."
      className="absolute inset-y-0 -right-1 z-1 w-2 cursor-col-resize touch-none outline-none after:absolute after:inset-y-2 after:left-0.75 after:w-px hover:after:inset-y-0! hover:after:w-0.5! hover:after:bg-accent! focus-visible:after:inset-y-0 focus-visible:after:w-0.5 focus-visible:after:bg-accent! in-[thead:hover]:after:bg-line-strong"
      onPointerDown={(event) => {
        event.preventDefault()
        event.currentTarget.setPointerCapture(event.pointerId)
        drag.current = { from: event.clientX, resized: measure(event.currentTarget) }
      }}
      onPointerMove={({ clientX }) => {
        if (!drag.current || (clientX === drag.current.from && !drag.current.latest)) return
        drag.current.latest = drag.current.resized(clientX - drag.current.from)
        onResize(drag.current.latest)
      }}
      onLostPointerCapture={() => {
        if (drag.current?.latest) onSettle(drag.current.latest)
        drag.current = undefined
      }}
      onDoubleClick={() => onSettle(new Map())}
      onKeyDown={(event) => {
        const step = steps[event.key]
        if (!step) return
        event.preventDefault()
        const widths = measure(event.currentTarget)(step)
        onResize(widths)
        onSettle(widths)
      }}
    />
  )
}
