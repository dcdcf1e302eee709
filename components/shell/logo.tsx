'use client'

import { createContext, use, type ReactNode } from 'react'

const LogoContext = createContext<string | undefined>(undefined)

export function LogoProvider({ address, children }: { address?: string; children: ReactNode }): ReactNode {
  return <LogoContext value={address}>{children}</LogoContext>
}

/** The config's logo, or else Inlay's own. The title always stands beside it. */
export function Logo({ large }: { large?: boolean }): ReactNode {
  const address = use(LogoContext)
  if (address)
    return (
      <img
        src={address}
        alt=""
        className={`shrink-0 object-contain ${large ? 'h-10 max-w-60' : 'h-5 max-w-24'}`}
      />
    )
  return (
    <svg aria-hidden viewBox="0 0 20 20" className={`shrink-0 ${large ? 'size-10' : 'size-5'}`}>
      <rect width="20" height="20" rx="5" className="fill-accent" />
      <path d="M5 5h10v2.5H7.5V15H5zM10 10h5v5h-5z" className="fill-on-accent" />
    </svg>
  )
}
