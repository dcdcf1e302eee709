import { useEffect, type ComponentType, type ReactNode } from 'react'
import { createStore, useStore } from './store'
import { toast } from './toast'

/**
 * A component whose script is fetched when it is first shown, or earlier by `preload`. `next/dynamic` would
 * do, but React holds back whatever has suspended for 300 ms, however soon it arrives.
 */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> & { preload: () => void } {
  const loaded = createStore<ComponentType<Props> | null>(null)

  function OnDemand(props: Props): ReactNode {
    const Component = useStore(loaded)
    useEffect(() => {
      load().then(loaded.set, () =>
        toast('Part of Inlay could not be loaded. Check the connection.', 'danger'),
      )
    }, [])
    return Component && <Component {...props} />
  }

  // A failure here is met again, and reported, when the component is shown.
  return Object.assign(OnDemand, { preload: () => void load().then(loaded.set, () => {}) })
}
