import { useSyncExternalStore } from 'react'

const never = (): (() => void) => () => {}

/** False on the server and while hydrating, when the viewer's time zone is not known. */
export const useInBrowser = (): boolean =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  )
