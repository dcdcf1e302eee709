import { useLayoutEffect, useRef, type RefObject } from 'react'

const positions = new Map<string, ScrollToOptions>()

/** Gives each page of rows its own scroll position, which the browser keeps only for the window. */
export function useScrollMemory(place: string): RefObject<HTMLDivElement | null> {
  const scroller = useRef<HTMLDivElement>(null)
  const leftAt = useRef<string>(undefined)
  useLayoutEffect(() => {
    const element = scroller.current
    if (!element) return
    // A new sort or page starts at the top, even if it has been seen before.
    const returning = leftAt.current === undefined
    element.scrollTo((returning && positions.get(place)) || { top: 0 })
    leftAt.current = place
    return () => void positions.set(place, { top: element.scrollTop, left: element.scrollLeft })
  }, [place])
  return scroller
}
