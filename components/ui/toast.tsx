'use client'

import { CircleAlert, CircleCheck, TriangleAlert, X } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { Button } from './button'
import { IconButton } from './icon-button'
import { createStore, useStore } from './store'

interface Toast {
  message: string
  tone: 'success' | 'warning' | 'danger'
  action?: { label: string; run: () => void }
}

const icons = {
  success: <CircleCheck className="text-success-ink" />,
  warning: <TriangleAlert className="text-warning-ink" />,
  danger: <CircleAlert className="text-danger-ink" />,
}

const shown = createStore<Toast | null>(null)

/** Replaces the toast that is showing. A failure or a warning stays until it is dismissed. */
export function toast(message: string, tone: Toast['tone'] = 'success', action?: Toast['action']): void {
  shown.set({ message, tone, action })
}

/** It waits for as long as it is pointed at or has the focus. */
function ToastView({ current }: { current: Toast }): ReactNode {
  const { message, tone, action } = current
  const [pointedAt, setPointedAt] = useState(false)
  const [focused, setFocused] = useState<Toast>()
  const held = pointedAt || focused === current

  useEffect(() => {
    if (held || current.tone !== 'success') return
    const timer = setTimeout(() => shown.set(null), current.action ? 8000 : 4000)
    return () => clearTimeout(timer)
  }, [current, held])

  return (
    <div
      className="pointer-events-auto flex max-w-md animate-appear items-center gap-2 rounded-lg border bg-raised py-1.5 pr-1.5 pl-3 shadow-popup"
      onPointerMove={() => setPointedAt(true)}
      onPointerLeave={() => setPointedAt(false)}
      onFocus={() => setFocused(current)}
      onBlur={() => setFocused(undefined)}
    >
      {icons[tone]}
      <p className="line-clamp-4 wrap-anywhere">{message}</p>
      {action && (
        <Button size="sm" className="ml-1" onClick={action.run}>
          {action.label}
        </Button>
      )}
      <IconButton label="Dismiss" onClick={() => shown.set(null)}>
        <X />
      </IconButton>
    </div>
  )
}

export function Toaster(): ReactNode {
  const current = useStore(shown)
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-3 bottom-16 z-60 flex justify-center"
    >
      {current && <ToastView current={current} />}
    </div>
  )
}
