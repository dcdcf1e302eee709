'use client'

import { clsx } from 'clsx'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { Link } from '@/components/ui/link'
import type { Box, Diagram, Line } from '@/lib/features/diagram/layout'
import { schemaAddress } from '@/lib/model/wire/addresses'
import { boxStyles } from './box-styles'
import { linePath } from './line-path'

function Marks(): ReactNode {
  const marks = { one: 'M3 0v10', many: 'M10 0.5 1 5l9 4.5' }
  return (
    <defs>
      {Object.entries(marks).map(([name, path]) => (
        <marker
          key={name}
          id={`mark-${name}`}
          markerWidth={10}
          markerHeight={10}
          refX={10}
          refY={5}
          markerUnits="userSpaceOnUse"
          orient="auto-start-reverse"
        >
          <path d={path} className="fill-none stroke-faint" />
        </marker>
      ))}
    </defs>
  )
}

function Stroke({ line, lit }: { line: Line; lit?: boolean }): ReactNode {
  return (
    <path
      d={linePath(line)}
      markerStart={`url(#mark-${line.kind === 'manyToMany' ? 'many' : 'one'})`}
      markerEnd={`url(#mark-${line.kind === 'oneToOne' ? 'one' : 'many'})`}
      strokeDasharray={line.optional ? '4 3' : undefined}
      className={clsx(
        'fill-none',
        lit ? 'stroke-accent-ink stroke-[1.5]' : 'stroke-faint',
        lit === false && 'opacity-20',
      )}
    />
  )
}

interface BoxProps {
  box: Box
  drifted: boolean
  onPoint: (name?: string) => void
}

function EntityBox({
  box: { name, title, loops, focused, x, y, width, height },
  drifted,
  onPoint,
}: BoxProps): ReactNode {
  return (
    <Link
      href={schemaAddress(name)}
      scroll={false}
      aria-current={focused || undefined}
      style={{ left: x - width / 2, top: y - height / 2, width, height }}
      className={clsx(
        'absolute flex flex-col items-center justify-center whitespace-nowrap',
        boxStyles(drifted, focused),
      )}
      onPointerEnter={() => onPoint(name)}
      onPointerLeave={() => onPoint()}
      onFocus={() => onPoint(name)}
      onBlur={() => onPoint()}
    >
      {title}
      {drifted && <span className="sr-only">(differs from the database)</span>}
      {loops.map((loop, at) => (
        <span key={at} className="text-[11px]/[15px] font-normal text-muted">
          <span aria-hidden>↻ </span>
          {loop}
        </span>
      ))}
    </Link>
  )
}

const keys: [string, Line['kind'], boolean][] = [
  ['One to many', 'oneToMany', false],
  ['Optional', 'oneToMany', true],
  ['One to one', 'oneToOne', false],
  ['Many to many', 'manyToMany', false],
]
const sample = [
  { x: 0, y: 6 },
  { x: 36, y: 6 },
]

/** The boxes are ordinary links laid over the lines, so that they work by keyboard and in a screen reader. */
export function RelationDiagram({ diagram, drifted }: { diagram: Diagram; drifted: string[] }): ReactNode {
  const { width, height, boxes, lines } = diagram
  const [pointed, setPointed] = useState<string>()
  const frame = useRef<HTMLDivElement>(null)
  const isLit = ({ parent, child }: Line): boolean | undefined =>
    pointed === undefined ? undefined : pointed === parent || pointed === child

  useEffect(() => {
    const focus = boxes.find(({ focused }) => focused)
    const element = frame.current
    if (focus && element)
      element.scrollTo(focus.x - element.clientWidth / 2, focus.y - element.clientHeight / 2)
  }, [boxes])

  return (
    <figure aria-label="Relation diagram" className="overflow-hidden rounded-lg border bg-panel">
      <div ref={frame} className="max-h-[78dvh] overflow-auto p-2">
        <div style={{ width, height }} className="relative mx-auto">
          <svg aria-hidden width={width} height={height}>
            <Marks />
            {lines.map((line, at) => (
              <Stroke key={at} line={line} lit={isLit(line)} />
            ))}
            {lines.map(
              (line, at) =>
                line.label && (
                  <text
                    key={at}
                    x={line.label.x}
                    y={line.label.y + 4}
                    textAnchor="middle"
                    paintOrder="stroke"
                    className={clsx(
                      'fill-muted stroke-panel stroke-[7] text-[11px]',
                      isLit(line) === false && 'opacity-20',
                    )}
                  >
                    {line.label.text}
                  </text>
                ),
            )}
          </svg>
          {boxes.map((box) => (
            <EntityBox key={box.name} box={box} drifted={drifted.includes(box.name)} onPoint={setPointed} />
          ))}
        </div>
      </div>
      <figcaption className="flex flex-wrap gap-x-5 gap-y-1 border-t bg-canvas px-3 py-2 text-xs text-muted">
        {keys.map(([words, kind, optional]) => (
          <span key={words} className="flex items-center gap-2">
            <svg aria-hidden width={36} height={12}>
              <Stroke line={{ parent: '', child: '', kind, optional, points: sample }} />
            </svg>
            {words}
          </span>
        ))}
      </figcaption>
    </figure>
  )
}
