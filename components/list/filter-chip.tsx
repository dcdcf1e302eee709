import { X } from 'lucide-react'
import { Fragment, type ReactNode } from 'react'
import useSWRImmutable from 'swr/immutable'
import { request } from '@/components/api/request'
import { useModel } from '@/components/shell/model-context'
import type { Entity } from '@/lib/model/types'
import { isPage, type Row } from '@/lib/wire/rows'
import { filterWords } from './filter-words'
import { useList } from './list-context'

const mostShown = 3

interface KeyLabelProps {
  entity: Entity
  path: string
  rowKey: string
  rows?: Row[]
}

/** The rows on screen usually carry the label already, which saves a request. */
function KeyLabel({ entity, path, rowKey, rows = [] }: KeyLabelProps): ReactNode {
  const [known] = rows.flatMap(({ relations: { [path]: related } }) =>
    related && !isPage(related) && related.key === rowKey ? [related.label] : [],
  )
  const address = known === undefined ? `/api/data/${entity.name}/${encodeURIComponent(rowKey)}` : null
  const { data } = useSWRImmutable(address, (asked) => request<Row>(asked), { shouldRetryOnError: false })
  return known ?? data?.label ?? rowKey
}

export function FilterChip({ name, rows }: { name: string; rows?: Row[] }): ReactNode {
  const { entity, query, change } = useList()
  const { subject, verb, values, keysOf } = filterWords(useModel(), entity, name, query.getAll(name))
  return (
    <li className="flex h-7 max-w-full items-center rounded-md bg-accent-soft pl-2.5 text-accent-ink sm:max-w-md">
      <span className="truncate">
        <span className="font-medium">{subject}</span> {verb}{' '}
        <span className="font-medium">
          {values.slice(0, mostShown).map((value, at) => (
            <Fragment key={at}>
              {at > 0 && ', '}
              {keysOf ? <KeyLabel {...keysOf} rowKey={value} rows={rows} /> : value}
            </Fragment>
          ))}
        </span>
        {values.length > mostShown && ` and ${values.length - mostShown} more`}
      </span>
      <button
        type="button"
        aria-label={`Remove the filter on ${subject}`}
        className="grid size-7 shrink-0 place-items-center rounded-md hover:text-ink"
        onClick={() => change({ [name]: null })}
      >
        <X className="size-3.5" />
      </button>
    </li>
  )
}
