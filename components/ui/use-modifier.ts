import { useSyncExternalStore } from 'react'

const never = (): (() => void) => () => {}

/** The name of the key that shortcuts are held with on this machine. */
export function useModifier(): string {
  return useSyncExternalStore(
    never,
    () => (/Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl'),
    () => 'Ctrl',
  )
}
