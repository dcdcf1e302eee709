import { Database } from 'lucide-react'
import { Suspense, use, type ReactNode } from 'react'
import { EntityIcon } from '@/components/shell/entity-icon'
import type { Section } from '@/components/shell/sections'
import { EmptyState } from '@/components/ui/empty-state'
import { Link } from '@/components/ui/link'
import { Skeleton } from '@/components/ui/skeleton'
import { formatTotal } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import { listAddress } from '@/lib/model/wire/addresses'
import type { Total } from '@/lib/model/wire/rows'
import { cardLinkStyles } from './card-styles'

type Counting = Promise<Total | null>

/** By entity. */
export type Counts = Record<string, Counting>

function Count({ counting }: { counting?: Counting }): ReactNode {
  const total = counting && use(counting)
  return total ? (
    formatTotal(total)
  ) : (
    <span className="text-sm font-normal text-muted">Could not be counted</span>
  )
}

function EntityCard({ entity, counting }: { entity: Entity; counting?: Counting }): ReactNode {
  return (
    <Link
      href={listAddress(entity.name)}
      title={entity.help ?? entity.plural}
      className={`${cardLinkStyles} block px-3.5 py-3`}
    >
      <span className="flex items-center gap-2 font-medium text-muted">
        <EntityIcon entity={entity} />
        <span className="truncate">{entity.plural}</span>
      </span>
      <span className="mt-1.5 flex h-7 items-center text-xl font-semibold tabular-nums">
        <Suspense fallback={<Skeleton className="h-5 w-14" />}>
          <Count counting={counting} />
        </Suspense>
      </span>
    </Link>
  )
}

export function EntityCounts({ sections, counts }: { sections: Section[]; counts: Counts }): ReactNode {
  return (
    <>
      {!sections.length && (
        <EmptyState icon={<Database />} title="Nothing to show">
          The schema has no models, or the config hides them all.
        </EmptyState>
      )}
      <div className="flex max-w-6xl flex-col gap-7 p-4 md:p-6">
        {sections.map(({ heading, entities }, at) => (
          <section key={at}>
            {heading && <h2 className="mb-2.5 font-medium text-muted">{heading}</h2>}
            <ul className="grid grid-cols-2 gap-3 sm:grid-cols-[repeat(auto-fill,minmax(12rem,1fr))]">
              {entities.map((entity) => (
                <li key={entity.name}>
                  <EntityCard entity={entity} counting={counts[entity.name]} />
                </li>
              ))}
            </ul>
          </section>
        ))}
      </div>
    </>
  )
}
