import { ChevronRight } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { useEntityName } from '@/components/navigation/router'
import { inputStyles } from '@/components/ui/input-styles'
import { EntityLinks } from './entity-links'
import { matchEntities } from './match'
import { useModel } from './model-context'
import { usePins } from './pins'
import { sectionsOf, type Section } from './sections'

/** More entities than this no longer fit a laptop's screen. */
const longList = 18
/** Details and links start closed if there are more entities than this. */
const shortList = 12

export function EntityNav(): ReactNode {
  const current = useEntityName()
  const sections = sectionsOf(useModel().entities, usePins().pins)
  const all = sections.flatMap((section) => section.entities)
  const long = all.length > longList
  const [filter, setFilter] = useState('')
  const matches = filter.trim() ? matchEntities(all, filter) : undefined
  const startsOpen = ({ rest, entities }: Section): boolean => {
    if (!rest || entities.some(({ name }) => name === current)) return true
    if (rest === 'details') return all.length <= shortList
    return entities.every((entity) => all.indexOf(entity) < longList)
  }
  const nav = useRef<HTMLElement>(null)

  useEffect(() => {
    const list = nav.current
    const link = list?.querySelector<HTMLElement>('a:not([aria-current=false])')
    if (!list || !link) return
    // scrollIntoView would also move the point where Tab starts.
    const top = link.getBoundingClientRect().top - list.getBoundingClientRect().top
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
          sections.map((section) =>
            section.heading ? (
              <details key={section.heading} open={startsOpen(section)} className="group">
                <summary className="flex h-7 list-none items-center gap-1 rounded-md px-2 text-xs font-medium text-faint -outline-offset-2 select-none hover:text-ink">
                  <span className="truncate">{section.heading}</span>
                  <ChevronRight className="size-3 transition-transform group-open:rotate-90" />
                  <span aria-hidden className="ml-auto font-normal tabular-nums group-open:hidden">
                    {section.entities.length}
                  </span>
                </summary>
                <EntityLinks entities={section.entities} />
              </details>
            ) : (
              <EntityLinks key={section.heading} entities={section.entities} />
            ),
          )}
      </nav>
    </>
  )
}
