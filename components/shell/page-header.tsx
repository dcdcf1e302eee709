'use client'

import { ChevronRight, PanelLeft } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import { IconButton } from '@/components/ui/icon-button'
import { Link } from '@/components/ui/link'
import { overlay } from './overlay'
import { useReturnAddress } from './places'

interface Crumb {
  label: string
  href: string
}

interface Props {
  title: ReactNode
  /** The pages above this one. A crumb to a list leads back to where it was left. */
  crumbs?: Crumb[]
  /** Stands next to the title, as a badge does. */
  meta?: ReactNode
  /** Actions, at the far end. */
  children?: ReactNode
}

function CrumbLink({ label, href }: Crumb): ReactNode {
  return (
    <Link
      href={useReturnAddress(href)}
      className="max-w-[30%] shrink-0 truncate rounded-xs text-muted hover:text-ink"
    >
      {label}
    </Link>
  )
}

/** Every page starts with this: on a phone it holds the only way to the sidebar. */
export function PageHeader({ title, crumbs = [], meta, children }: Props): ReactNode {
  return (
    <header className="sticky top-0 z-20 flex h-12 shrink-0 items-center gap-2 border-b bg-canvas px-4 md:px-6">
      <IconButton label="Open navigation" className="-ml-1.5 md:hidden" onClick={() => overlay.set('drawer')}>
        <PanelLeft />
      </IconButton>
      <div className="flex min-w-0 flex-1 items-center gap-1.5 text-base">
        {crumbs.map((crumb) => (
          <Fragment key={crumb.href}>
            <CrumbLink {...crumb} />
            <ChevronRight className="size-3.5 text-faint" />
          </Fragment>
        ))}
        <h1 className="mr-1 truncate font-semibold">{title}</h1>
        {meta}
      </div>
      {children}
    </header>
  )
}
