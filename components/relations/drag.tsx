'use client'

import { DndContext, PointerSensor, useDraggable, type DragMoveEvent } from '@dnd-kit/core'
import { GripVertical } from 'lucide-react'
import { useId, useRef, type KeyboardEvent, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { cellName, listOf } from '@/components/form/draft/cells'
import type { Place, RowId } from '@/components/form/draft/types'
import { loadRows } from '@/components/form/session/load-rows'
import { move } from '@/components/form/session/row-actions'
import type { Session } from '@/components/form/session/session'
import { useSession } from '@/components/form/session/use-session'
import { placeOfList, type EditorProps } from './list-props'

/** A drag marks rows by attribute and renders none of them, so it costs the same in any table. */
export const draggedStyles =
  'data-dragged:relative data-dragged:z-10 data-dragged:bg-raised data-dragged:opacity-80 data-dragged:shadow-popup data-[drop=after]:shadow-[0_2px_0_var(--color-accent),inset_0_-1px_0_var(--color-accent)] data-[drop=before]:shadow-[0_-2px_0_var(--color-accent),inset_0_1px_0_var(--color-accent)]'

const sensors = [{ sensor: PointerSensor, options: { activationConstraint: { distance: 3 } } }]
const accessibility = {
  screenReaderInstructions: {
    draggable: 'Press the up or down arrow to move this row, or Home or End to move it all the way.',
  },
}

const elementOf = (id: RowId): HTMLElement | null => document.getElementById(cellName({ id, name: '' }))

interface Slot {
  id: RowId
  /** Where the row's handle was when the drag began. */
  top: number
}

export function DragArea({
  rows,
  children,
  ...props
}: Omit<EditorProps, 'tail'> & { children: ReactNode }): ReactNode {
  const session = useSession()
  const contextId = useId()
  const slots = useRef<Slot[]>([])
  if (!props.relation.position) return children

  const clear = (): void => {
    for (const element of slots.current.map(({ id }) => elementOf(id))) {
      element?.removeAttribute('data-drop')
      element?.removeAttribute('data-dragged')
      element?.style.removeProperty('translate')
    }
  }
  const targetOf = ({ active, delta }: DragMoveEvent): Slot | undefined => {
    const top = (slots.current.find(({ id }) => id === active.id)?.top ?? 0) + delta.y
    return slots.current.toSorted((a, b) => Math.abs(a.top - top) - Math.abs(b.top - top))[0]
  }
  const follow = (event: DragMoveEvent): void => {
    clear()
    const dragged = elementOf(String(event.active.id))
    const target = targetOf(event)
    dragged?.setAttribute('data-dragged', '')
    dragged?.style.setProperty('translate', `0 ${event.delta.y}px`)
    if (!target || target.id === event.active.id) return
    elementOf(target.id)?.setAttribute('data-drop', event.delta.y > 0 ? 'after' : 'before')
  }
  const drop = (event: DragMoveEvent): void => {
    clear()
    const list = placeOfList(props)
    move(
      session,
      list,
      String(event.active.id),
      listOf(session.draft, list).ids.indexOf(targetOf(event)?.id ?? ''),
    )
  }

  return (
    <DndContext
      id={contextId}
      sensors={sensors}
      accessibility={accessibility}
      onDragStart={() =>
        (slots.current = rows.map(({ id }) => ({ id, top: elementOf(id)?.getBoundingClientRect().top ?? 0 })))
      }
      onDragMove={follow}
      onDragEnd={drop}
      onDragCancel={clear}
    >
      {children}
    </DndContext>
  )
}

/** Moves a row by some places, loading the next page if it has to, and keeps the focus where it was. */
export async function moveBy(session: Session, list: Place, id: RowId, places: number): Promise<void> {
  const focused = document.activeElement?.id ?? ''
  const wanted = listOf(session.draft, list).ids.indexOf(id) + places
  const { ids, next } = listOf(session.draft, list)
  if (next !== null && wanted >= ids.length) await loadRows(session, list, wanted + 1)
  const to = Math.max(0, Math.min(wanted, listOf(session.draft, list).ids.length - 1))
  flushSync(() => move(session, list, id, to))
  document.getElementById(focused)?.focus()
}

const steps: Record<string, number | undefined> = {
  ArrowUp: -1,
  ArrowDown: 1,
  Home: -Infinity,
  End: Infinity,
}

interface HandleProps {
  id: RowId
  list: Place
  name: string
  tabIndex?: number
}

export function DragHandle({ id, list, name, tabIndex }: HandleProps): ReactNode {
  const session = useSession()
  const { attributes, listeners, setNodeRef } = useDraggable({ id })
  const onKeyDown = (event: KeyboardEvent): void => {
    const places = steps[event.key]
    if (!places) return
    event.preventDefault()
    void moveBy(session, list, id, places)
  }
  return (
    <button
      {...listeners}
      ref={setNodeRef}
      id={cellName({ id, name: '-handle' })}
      type="button"
      data-stop
      tabIndex={tabIndex}
      aria-label={`Move ${name}`}
      aria-describedby={attributes['aria-describedby']}
      title="Drag, or press ↑ or ↓"
      className="flex h-7 w-5 shrink-0 cursor-grab! touch-none items-center justify-center rounded text-faint -outline-offset-2 hover:text-ink"
      onKeyDown={onKeyDown}
    >
      <GripVertical className="size-3.5" />
    </button>
  )
}
