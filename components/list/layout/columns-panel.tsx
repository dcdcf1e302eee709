import { closestCenter, DndContext, PointerSensor } from '@dnd-kit/core'
import { arrayMove, SortableContext, useSortable, verticalListSortingStrategy } from '@dnd-kit/sortable'
import { clsx } from 'clsx'
import { GripVertical, X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { useModel } from '@/components/shell/model-context'
import { IconButton } from '@/components/ui/icon-button'
import { labelAt } from '../columns'
import { useList } from '../list-context'
import { Panel } from '../panels/panel'
import type { Anchored } from '../panels/panel-button'
import { PathPicker } from '../panels/path-picker'
import { canShow } from '../panels/paths'
import { chosenColumns } from '../query'
import { PanelFoot } from './panel-foot'

const sensors = [{ sensor: PointerSensor, options: { activationConstraint: { distance: 3 } } }]
const accessibility = {
  screenReaderInstructions: { draggable: 'Press the up or down arrow to move this column.' },
}
const steps: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1 }

interface LineProps {
  path: string
  label: string
  onMove: (by: number) => void
  onRemove?: () => void
}

function ColumnLine({ path, label, onMove, onRemove }: LineProps): ReactNode {
  const { attributes, listeners, setNodeRef, transform, transition, isDragging } = useSortable({ id: path })
  return (
    <li
      ref={setNodeRef}
      style={{ transform: transform ? `translateY(${transform.y}px)` : undefined, transition }}
      className={clsx(
        'flex items-center rounded-md hover:bg-hover',
        isDragging && 'z-10 bg-raised shadow-popup',
      )}
    >
      <button
        type="button"
        data-control
        {...attributes}
        {...listeners}
        aria-label={`Move ${label}`}
        className="flex h-8 min-w-0 flex-1 cursor-grab! touch-none items-center gap-1.5 rounded-md px-1.5 -outline-offset-2"
        onKeyDown={(event) => {
          const step = steps[event.key]
          if (!step) return
          event.preventDefault()
          flushSync(() => onMove(step))
          event.currentTarget.focus()
        }}
      >
        <GripVertical className="text-faint" />
        <span className="truncate">{label}</span>
      </button>
      {onRemove && (
        <IconButton label={`Hide ${label}`} onClick={onRemove}>
          <X />
        </IconButton>
      )}
    </li>
  )
}

export function ColumnsPanel(anchored: Anchored): ReactNode {
  const model = useModel()
  const { entity, query, change } = useList()
  // The address follows a moment later, too late for a row that has just been dropped.
  const [paths, setPaths] = useState(() => chosenColumns(entity, query))
  const [adding, setAdding] = useState(false)

  function show(next: string[]): void {
    setPaths(next)
    change({ columns: next.join() === entity.list.columns.join() ? null : next.join() })
  }

  function move(from: number, to: number): void {
    if (to >= 0 && to < paths.length) show(arrayMove(paths, from, to))
  }

  function reset(): void {
    setPaths(entity.list.columns)
    change({ columns: null, widths: null })
  }

  return (
    <Panel {...anchored} label="Columns" align="end" step={`${adding} ${paths.length}`} className="w-72">
      {adding ? (
        <PathPicker
          label="Add a column"
          accepts={canShow}
          taken={paths}
          onPick={({ path }) => {
            show([...paths, path])
            setAdding(false)
          }}
        />
      ) : (
        <>
          <DndContext
            {...{ sensors, accessibility }}
            collisionDetection={closestCenter}
            onDragEnd={({ active, over }) =>
              move(paths.indexOf(String(active.id)), paths.indexOf(String(over?.id)))
            }
          >
            <SortableContext items={paths} strategy={verticalListSortingStrategy}>
              <ol className="flex flex-col overflow-y-auto p-1">
                {paths.map((path, at) => (
                  <ColumnLine
                    key={path}
                    path={path}
                    label={labelAt(model, entity, path)}
                    onMove={(by) => move(at, at + by)}
                    onRemove={paths.length > 1 ? () => show(paths.toSpliced(at, 1)) : undefined}
                  />
                ))}
              </ol>
            </SortableContext>
          </DndContext>
          <PanelFoot
            addLabel="Add a column"
            onAdd={() => setAdding(true)}
            onReset={query.has('columns') || query.has('widths') ? reset : undefined}
          />
        </>
      )}
    </Panel>
  )
}
