import type { ReactNode } from 'react'

/** Runs along the top of the window while a page is on its way. */
export function ProgressBar(): ReactNode {
  return (
    <span
      aria-hidden
      className="pointer-events-none fixed inset-x-0 top-0 z-70 h-0.5 origin-left animate-progress bg-accent"
    />
  )
}
