'use client'

import { useEffect, useState, useTransition, type ReactNode } from 'react'
import { watchTyping } from '@/components/fields/typing-undo'
import { useRouter } from '@/components/navigation/router'
import { onDemand } from '@/components/ui/on-demand'
import { ProgressBar } from '@/components/ui/progress-bar'
import { useStore } from '@/components/ui/store'
import { Toaster } from '@/components/ui/toast'
import { askToLeave, LeaveGuard } from './leave-guard'
import { overlay } from './overlay'
import { LazyPalette } from './palette/lazy-palette'
import { Sidebar } from './sidebar'
import { applyTheme, type Theme } from './theme'

const Drawer = onDemand(async () => (await import('./drawer')).Drawer)

const close = (): void => overlay.set(null)

function handleShortcut(event: KeyboardEvent): void {
  if (!event.ctrlKey && !event.metaKey) return
  // The modifier goes down first, which gives the script a head start.
  LazyPalette.preload()
  if (event.key.toLowerCase() !== 'k' || event.shiftKey || event.altKey) return
  event.preventDefault()
  overlay.set(overlay.get() === 'palette' ? null : 'palette')
}

export function Shell({ savedTheme, children }: { savedTheme: Theme; children: ReactNode }): ReactNode {
  const router = useRouter()
  const open = useStore(overlay)
  const [theme, setTheme] = useState(savedTheme)
  const [navigating, startNavigation] = useTransition()

  useEffect(() => {
    addEventListener('keydown', handleShortcut)
    return () => removeEventListener('keydown', handleShortcut)
  }, [])

  useEffect(() => watchTyping(), [])

  function changeTheme(next: Theme): void {
    applyTheme(next)
    setTheme(next)
  }

  function go(address: string): void {
    close()
    askToLeave(() => startNavigation(() => router.push(address)))
  }

  const sidebar = <Sidebar theme={theme} onThemeChange={changeTheme} />
  return (
    <>
      <div className="isolate flex">
        <button
          type="button"
          className="fixed top-2 left-2 z-50 rounded-md border bg-raised px-3 py-1.5 font-medium not-focus:sr-only"
          onClick={() => document.querySelector('main')?.focus()}
        >
          Skip to content
        </button>
        <aside className="sticky top-0 z-30 h-dvh w-56 shrink-0 border-r max-md:hidden">{sidebar}</aside>
        <main tabIndex={-1} className="flex min-h-dvh min-w-0 flex-1 flex-col outline-none">
          {children}
        </main>
      </div>
      {open === 'drawer' && <Drawer onClose={close}>{sidebar}</Drawer>}
      {open === 'palette' && <LazyPalette onClose={close} onGo={go} />}
      {navigating && <ProgressBar />}
      <LeaveGuard />
      <Toaster />
    </>
  )
}
