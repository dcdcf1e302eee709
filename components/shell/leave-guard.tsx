'use client'

import { useEffect, type ReactNode } from 'react'
import { withoutBase } from '@/components/navigation/base-path'
import { useRouter } from '@/components/navigation/router'
import { onDemand } from '@/components/ui/on-demand'
import { createStore, useStore } from '@/components/ui/store'
import type { Model } from '@/lib/model/entities/types'

const ConfirmDialog = onDemand(async () => (await import('@/components/ui/confirm-dialog')).ConfirmDialog)

/** Whether the work would come back whole if the page were read again under this model. */
type Outlasts = (model: Model) => boolean

/** The history entry of each page part that holds unsaved work. */
const guards = new Set<{ address: string; state: unknown; onDiscard?: () => void; outlasts?: Outlasts }>()
/** The move that waits for the user's answer. */
const waiting = createStore<(() => void) | null>(null)
/** Set while a traversal that the user has agreed to is under way. */
let agreed = false

const here = (): string => location.pathname + location.search

/** While `dirty`, links, the palette, Back and closing the tab all ask first. `router.push` does not. */
export function useLeaveGuard(dirty: boolean, onDiscard?: () => void, outlasts?: Outlasts): void {
  useEffect(() => {
    if (!dirty) return
    const guard = { address: here(), state: history.state, onDiscard, outlasts }
    guards.add(guard)
    ConfirmDialog.preload()
    return () => void guards.delete(guard)
  }, [dirty, onDiscard, outlasts])
}

export const wouldLoseWork = (model?: Model): boolean =>
  [...guards].some(({ outlasts }) => !model || !outlasts?.(model))

/** Runs `leave` at once, or, where there is unsaved work, once the user has agreed to lose it. */
export function askToLeave(leave: () => void): void {
  if (guards.size) waiting.set(leave)
  else leave()
}

function addressLeftFor(event: MouseEvent): string | undefined {
  if (event.button || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return undefined
  const link = event.target instanceof Element ? event.target.closest('a') : null
  if (!link || link.target || link.hasAttribute('download') || link.origin !== location.origin)
    return undefined
  const path = withoutBase(link.pathname)
  if (path === undefined || path.startsWith('/api/') || link.pathname + link.search === here())
    return undefined
  return path + link.search
}

function holdTraversal(event: PopStateEvent): void {
  const [guard] = guards
  const allowed = agreed
  agreed = false
  if (!guard || allowed || guard.address === here()) return
  // A traversal cannot be cancelled. Hide it from the router and put this page back on top, which leaves
  // the destination one step behind, whichever way it lay.
  event.stopImmediatePropagation()
  history.pushState(guard.state, '', guard.address)
  waiting.set(() => {
    agreed = true
    history.back()
  })
}

function holdUnload(event: BeforeUnloadEvent): void {
  if (guards.size) event.preventDefault()
}

export function LeaveGuard(): ReactNode {
  const router = useRouter()
  const leave = useStore(waiting)

  useEffect(() => {
    const holdClick = (event: MouseEvent): void => {
      const address = guards.size ? addressLeftFor(event) : undefined
      if (address === undefined) return
      event.preventDefault()
      waiting.set(() => router.push(address))
    }
    const listening = new AbortController()
    const options = { capture: true, signal: listening.signal }
    addEventListener('click', holdClick, options)
    addEventListener('popstate', holdTraversal, options)
    addEventListener('beforeunload', holdUnload, options)
    return () => listening.abort()
  }, [router])

  if (!leave) return null
  return (
    <ConfirmDialog
      open
      danger
      title="Leave without saving?"
      description="Your changes on this page have not been saved, and will be lost."
      cancelLabel="Keep editing"
      confirmLabel="Discard changes"
      onOpenChange={() => waiting.set(null)}
      onConfirm={() => {
        waiting.set(null)
        for (const { onDiscard } of guards) onDiscard?.()
        leave()
      }}
    />
  )
}
