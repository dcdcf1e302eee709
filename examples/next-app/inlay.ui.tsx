import type { ReactNode } from 'react'

export function Price({ value }: { value: unknown }): ReactNode {
  return <span>£{String(value)}</span>
}
