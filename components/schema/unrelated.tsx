import type { ReactNode } from 'react'
import { Link } from '@/components/ui/link'
import type { Entity } from '@/lib/model/entities/types'
import { schemaAddress } from '@/lib/model/wire/addresses'
import { boxStyles } from './box-styles'

export function Unrelated({ entities, drifted }: { entities: Entity[]; drifted: string[] }): ReactNode {
  return (
    <section aria-label="With no relations">
      <h2 className="mb-2 text-base font-semibold">With no relations</h2>
      <ul className="flex flex-wrap gap-2">
        {entities.map(({ name, title }) => (
          <li key={name} className="min-w-0">
            <Link
              href={schemaAddress(name)}
              className={`${boxStyles(drifted.includes(name))} relative block truncate px-3 py-1.25`}
            >
              {title}
              {drifted.includes(name) && <span className="sr-only">(differs from the database)</span>}
            </Link>
          </li>
        ))}
      </ul>
    </section>
  )
}
