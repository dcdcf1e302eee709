import type { ReactNode } from 'react'

export function Logo(): ReactNode {
  return (
    <svg aria-hidden viewBox="0 0 20 20" className="size-5 shrink-0">
      <rect width="20" height="20" rx="5" className="fill-accent" />
      <path d="M5 5h10v2.5H7.5V15H5zM10 10h5v5h-5z" className="fill-on-accent" />
    </svg>
  )
}
