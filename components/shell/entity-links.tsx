import { clsx } from 'clsx'
import { Pin, PinOff } from 'lucide-react'
import type { ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { useEntityName, usePathname } from '@/components/navigation/router'
import { Link } from '@/components/ui/link'
import type { Entity } from '@/lib/model/entities/types'
import { listAddress } from '@/lib/model/wire/addresses'
import { EntityIcon } from './entity-icon'
import { navLinkStyles } from './nav-link-styles'
import { usePins } from './pins'

/** Only the current entity's is a stop for Tab, or the sidebar would take twice as long to pass. */
function PinButton({ entity, isCurrent }: { entity: Entity; isCurrent: boolean }): ReactNode {
  const { pins, setPinned } = usePins()
  const isPinned = pins.includes(entity.name)
  const label = `${isPinned ? 'Unpin' : 'Pin'} ${entity.plural}`
  return (
    <button
      type="button"
      aria-label={label}
      title={label}
      data-pin={entity.name}
      tabIndex={isCurrent ? undefined : -1}
      className={clsx(
        'absolute inset-y-0 right-0 flex w-7 items-center justify-center rounded-md text-faint opacity-0 -outline-offset-2 group-hover/link:opacity-100 hover:text-ink focus-visible:opacity-100',
        isCurrent ? 'pointer-coarse:opacity-100' : 'pointer-coarse:hidden',
      )}
      onClick={({ currentTarget }) => {
        const nav = currentTarget.closest('nav')
        flushSync(() => setPinned(entity.name, !isPinned))
        // The link has moved to another section, and this button with it.
        nav?.querySelector<HTMLElement>(`[data-pin="${entity.name}"]`)?.focus({ preventScroll: true })
      }}
    >
      {isPinned ? <PinOff className="size-3.5!" /> : <Pin className="size-3.5!" />}
    </button>
  )
}

export function EntityLinks({ entities }: { entities: Entity[] }): ReactNode {
  const current = useEntityName()
  const path = usePathname()
  return (
    <ul className="flex flex-col gap-px">
      {entities.map((entity) => (
        <li key={entity.name} className="group/link relative">
          <Link
            href={listAddress(entity.name)}
            title={entity.plural}
            aria-current={entity.name === current && (path === listAddress(entity.name) ? 'page' : true)}
            className={`${navLinkStyles} group-hover/link:pr-7 group-has-[button:focus-visible]/link:pr-7 pointer-coarse:pr-7`}
          >
            <EntityIcon entity={entity} />
            <span className="truncate">{entity.plural}</span>
          </Link>
          <PinButton entity={entity} isCurrent={entity.name === current} />
        </li>
      ))}
    </ul>
  )
}
