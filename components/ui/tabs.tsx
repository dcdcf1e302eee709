'use client'

import { Tabs as Base } from '@base-ui/react/tabs'
import { clsx } from 'clsx'
import type { ReactNode } from 'react'

interface Props {
  label: string
  tabs: { value: string; label: ReactNode }[]
  /** With `null`, no tab is chosen. */
  value: string | null
  onValueChange: (value: string) => void
  className?: string
}

export function Tabs({ label, tabs, value, onValueChange, className }: Props): ReactNode {
  return (
    <Base.Root value={value} onValueChange={onValueChange} className={clsx('min-w-0', className)}>
      <Base.List aria-label={label} className="flex gap-0.5 overflow-x-auto">
        {tabs.map((tab) => (
          <Base.Tab
            key={tab.value}
            value={tab.value}
            className="h-7 shrink-0 rounded-md px-2.5 font-medium whitespace-nowrap text-muted -outline-offset-2 hover:bg-hover aria-selected:bg-selected aria-selected:text-ink"
          >
            {tab.label}
          </Base.Tab>
        ))}
      </Base.List>
    </Base.Root>
  )
}
