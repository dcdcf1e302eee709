import type { ReactNode } from 'react'

/** A dash for NULL, or a word for a value that is there but has nothing to show. */
export function NoValue({ children }: { children?: string }): ReactNode {
  if (children) return <span className="pr-0.5 text-faint italic">{children}</span>
  return (
    <span role="img" aria-label="No value" className="text-faint">
      —
    </span>
  )
}
