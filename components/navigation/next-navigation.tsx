'use client'

import { usePathname, useRouter, useSearchParams } from 'next/navigation'
import { useMemo, type ReactNode } from 'react'
import { setBasePath, withBase, withoutBase } from './base-path'
import { PathContext, RouterContext, SearchContext, type Router } from './router'

/** The server is given addresses with the base path already taken off. */
const isServer = typeof document === 'undefined'

/** Gives the screens the router of Next, under the command. */
export function NextNavigation({ base, children }: { base: string; children: ReactNode }): ReactNode {
  setBasePath(base)
  const next = useRouter()
  const path = usePathname()
  const router = useMemo<Router>(
    () => ({
      push: (address, options) => next.push(withBase(address), options),
      replace: (address, options) => next.replace(withBase(address), options),
      refresh: () => next.refresh(),
    }),
    [next],
  )
  return (
    <RouterContext value={router}>
      <PathContext value={isServer ? path : (withoutBase(path) ?? path)}>
        <SearchContext value={useSearchParams().toString()}>{children}</SearchContext>
      </PathContext>
    </RouterContext>
  )
}
