'use client'

import NextLink, { useLinkStatus } from 'next/link'
import type { ComponentProps, ReactNode } from 'react'
import { ProgressBar } from './progress-bar'

function Pending(): ReactNode {
  return useLinkStatus().pending && <ProgressBar />
}

/** Never prefetches: a list has hundreds of links, and a prefetched record would be stale when opened. */
export function Link({ children, ...props }: ComponentProps<typeof NextLink>): ReactNode {
  return (
    <NextLink prefetch={false} {...props}>
      {children}
      <Pending />
    </NextLink>
  )
}
