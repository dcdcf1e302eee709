'use client'

import { CircleAlert, CircleCheck, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from './button'
import { IconButton } from './icon-button'
import { createStore, useStore } from './store'

interface Toast {
  message: string
  tone: 'success' | 'danger'
  action?: { label: string; run: () => void }
}

const shown = createStore<Toast | null>(null)

/** Replaces the toast that is showing. A failure stays until it is dismissed. */
export function toast(message: string, tone: Toast['tone'] = 'success', action?: Toast['action']): void {
  const added = { message, tone, action }
  shown.set(added)
  if (tone === 'success') setTimeout(() => shown.get() === added && shown.set(null), action ? 8000 : 4000)
}

export function Toaster(): ReactNode {
  const current = useStore(shown)
  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-3 bottom-16 z-60 flex justify-center"
    >
      {current && (
        <div className="pointer-events-auto flex max-w-md animate-appear items-center gap-2 rounded-lg border bg-raised py-1.5 pr-1.5 pl-3 shadow-popup">
          {current.tone === 'success' ? (
            <CircleCheck className="text-success-ink" />
          ) : (
            <CircleAlert className="text-danger-ink" />
          )}
          <p className="line-clamp-4 wrap-anywhere">{current.message}</p>
          {current.action && (
            <Button size="sm" className="ml-1" onClick={current.action.run}>
              {current.action.label}
            </Button>
          )}
          <IconButton label="Dismiss" onClick={() => shown.set(null)}>
            <X />
          </IconButton>
        </div>
      )}
    </div>
  )
}
