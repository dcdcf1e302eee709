import { useEffect, useEffectEvent, useRef, type RefObject } from 'react'

/**
 * A page takes clicks and keys before its script has loaded, and React misses them. `adopt` gets the element
 * once, so that what it shows by then can become the value.
 */
export function useEarlyEdit<T extends HTMLElement>(adopt: (element: T) => void): RefObject<T | null> {
  const element = useRef<T>(null)
  const onMount = useEffectEvent(adopt)
  useEffect(() => {
    if (element.current) onMount(element.current)
  }, [])
  return element
}
