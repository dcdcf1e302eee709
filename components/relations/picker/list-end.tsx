import { useEffect, useEffectEvent, useRef, type ReactNode } from 'react'

/** Calls back when the list is scrolled near to its end, or is too short to scroll. */
export function ListEnd({ onNear }: { onNear: () => void }): ReactNode {
  const marker = useRef<HTMLDivElement>(null)
  const near = useEffectEvent(onNear)
  useEffect(() => {
    if (!marker.current) return
    const observer = new IntersectionObserver((sightings) => sightings.at(-1)?.isIntersecting && near(), {
      root: marker.current.parentElement,
      rootMargin: '200px',
    })
    observer.observe(marker.current)
    return () => observer.disconnect()
  }, [])
  return <div ref={marker} aria-hidden />
}
