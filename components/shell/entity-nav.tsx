import { ChevronRight } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { useEntityName, usePathname } from '@/components/navigation/router'
import { inputStyles } from '@/components/ui/input-styles'
import { Link } from '@/components/ui/link'
import type { Entity } from '@/lib/model/entities/types'
import { listAddress } from '@/lib/model/wire/addresses'
import { EntityIcon } from './entity-icon'
import { matchEntities } from './match'
import { useModel } from './model-context'
import { navLinkStyles } from './nav-link-styles'
import { sectionsOf } from './sections'

/** More entities than this no longer fit a laptop's screen. */
const longList = 18
/** With more than this, details and links start closed. */
const shortList = 12

function EntityLinks({ entities }: { entities: Entity[] }): ReactNode {
  const current = useEntityName()
  const path = usePathname()
  return (
    <ul className="flex flex-col gap-px">
      {entities.map((entity) => (
        <li key={entity.name}>
          <Link
            href={listAddress(entity.name)}
            title={entity.plural}
            aria-current={entity.name === current && (path === listAddress(entity.name) ? 'page' : true)}
            className={navLinkStyles}
          >
            <EntityIcon entity={entity} />
            <span className="truncate">{entity.plural}</span>
          </Link>
        </li>
      ))}
    </ul>
  )
}

export function EntityNav(): ReactNode {
  const current = useEntityName()
  const sections = sectionsOf(useModel().entities)
  const all = sections.flatMap((section) => section.entities)
  const long = all.length > longList
  const [filter, setFilter] = useState('')
  const matches = filter.trim() ? matchEntities(all, filter) : undefined
  const nav = useRef<HTMLElement>(null)

  useEffect(() => {
    const list = nav.current
    const link = list?.querySelector<HTMLElement>('a:not([aria-current=false])')
    if (!list || !link) return
    // scrollIntoView would also move the point where Tab starts.
    const top = link.offsetTop - list.scrollTop
    if (top < 0 || top > list.clientHeight - link.offsetHeight) list.scrollTop += top - list.clientHeight / 2
  }, [current])

  return (
    <>
      {long && (
        <div className="px-2 pt-1">
          <input
            type="search"
            aria-label="Filter entities"
            placeholder="Filter entities…"
            value={filter}
            className={inputStyles()}
            onChange={(event) => setFilter(event.target.value)}
            onKeyDown={(event) =>
              event.key === 'Enter' && matches && nav.current?.querySelector('a')?.click()
            }
          />
        </div>
      )}
      <nav
        ref={nav}
        aria-label="Entities"
        className="relative flex flex-1 flex-col gap-3 overflow-y-auto scroll-shadows p-2"
      >
        {matches?.length === 0 && <p className="px-2 py-1 text-muted">No entity has that name.</p>}
        {matches && <EntityLinks entities={matches} />}
        {!matches &&
          sections.map(({ heading, entities, minor }, at) =>
            heading ? (
              <details
                key={at}
                open={!minor || all.length <= shortList || entities.some((entity) => entity.name === current)}
                className="group"
              >
                <summary className="flex h-7 list-none items-center gap-1 rounded-md px-2 text-xs font-medium text-faint -outline-offset-2 select-none hover:text-ink">
                  <span className="truncate">{heading}</span>
                  <ChevronRight className="size-3 transition-transform group-open:rotate-90" />
                </summary>
                <EntityLinks entities={entities} />
              </details>
            ) : (
              <EntityLinks key={at} entities={entities} />
            ),
          )}
      </nav>
    </>
  )
}
