'use client'

import { createContext, use, useMemo } from 'react'

export interface MoveOptions {
  /** False keeps the window's scroll position. */
  scroll?: boolean
}

/** Within a transition, each keeps it pending until the screen has arrived. */
export interface Router {
  push(address: string, options?: MoveOptions): void
  replace(address: string, options?: MoveOptions): void
  /** Reads the screen and its frame again, and keeps the components' state. */
  refresh(): void
}

// Three contexts, so that the hundreds of links in a table do not render again at each change of address.
export const RouterContext = createContext<Router | null>(null)
export const PathContext = createContext('/')
export const SearchContext = createContext('')

export function useRouter(): Router {
  const router = use(RouterContext)
  if (!router) throw new Error('useRouter needs a RouterContext above it')
  return router
}

export const usePathname = (): string => use(PathContext)

export function useSearchParams(): URLSearchParams {
  const search = use(SearchContext)
  return useMemo(() => new URLSearchParams(search), [search])
}

/** The entity whose list, record or import the address names. */
export function useEntityName(): string | undefined {
  return /^\/(?:-\/import\/)?(?!-\/)([^/]+)/.exec(usePathname())?.[1]
}
