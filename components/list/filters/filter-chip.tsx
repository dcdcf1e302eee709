import { X } from 'lucide-react'
import { Fragment, useState, type ReactNode } from 'react'
import { useInBrowser } from '@/components/fields/use-in-browser'
import { useModel } from '@/components/shell/model-context'
import { Button } from '@/components/ui/button'
import { onDemand } from '@/components/ui/on-demand'
import { inSentence } from '@/components/ui/wording'
import type { Entity } from '@/lib/model/entities/types'
import { namedFilter } from '@/lib/model/wire/dashboard'
import { isPage, type Row } from '@/lib/model/wire/rows'
import { pathLabel } from '../columns'
import { useList } from '../list-context'
import { chosenSubtype, subtypeParameter } from '../subtype-tabs'
import { endsAtMany, filtersOf, swap, type Filter, type Rule } from './filter'
import { valueWords, verbOf } from './filter-words'
import { KeyLabel } from './key-label'

export const FilterPanel = onDemand(async () => (await import('./filter-panel')).FilterPanel)

export const filterButtonId = 'add-filter'

const mostShown = 3

function subjectOf(entity: Entity, { rule, parameters: [[name, value] = ['', '']] }: Filter): string {
  if (rule) return pathLabel(rule.resolved)
  if (name !== namedFilter) return `${name.replace('where.', '')} = ${value}`
  return entity.filters?.find((filter) => filter.name === value)?.label ?? value
}

function RuleWords({
  rule: { path, resolved, test, values },
  rows = [],
}: {
  rule: Rule
  rows?: Row[]
}): ReactNode {
  const knowsZone = useInBrowser()
  const { field, entity } = resolved
  const subject = pathLabel(resolved)
  if (endsAtMany(resolved) && !values.length) {
    return (
      <>
        {test === 'empty' ? 'Has no' : 'Has any'} <b className="font-medium">{inSentence(subject)}</b>
      </>
    )
  }
  const links = rows.flatMap(({ relations: { [path]: related } }) =>
    related && !isPage(related) ? [related] : [],
  )
  const range = test === 'between' || test === 'days'
  return (
    <>
      <b className="font-medium">{subject}</b> {verbOf(resolved, range ? 'between' : test, values.length)}
      {values.slice(0, mostShown).map((value, at) => (
        <Fragment key={at}>
          {!at ? ' ' : range ? ' and ' : ', '}
          <b className="font-medium">
            {field ? (
              valueWords(field, value, knowsZone)
            ) : (
              <KeyLabel
                entity={entity}
                rowKey={value}
                known={links.find(({ key }) => key === value)?.label}
              />
            )}
          </b>
        </Fragment>
      ))}
      {values.length > mostShown && ` and ${values.length - mostShown} more`}
    </>
  )
}

export function FilterChips({ rows }: { rows?: Row[] }): ReactNode {
  const { entity, query, change } = useList()
  const [editing, setEditing] = useState<{ filter: Filter; anchor: HTMLElement }>()
  const shownAsTab = chosenSubtype(entity, query) ? subtypeParameter(entity) : undefined
  const filters = filtersOf(useModel(), entity, query, useInBrowser()).filter(
    ({ parameters }) => parameters[0]?.[0] !== shownAsTab,
  )
  if (!filters.length) return null

  function remove(gone: Filter[]): void {
    const parameters = gone.flatMap((filter) => filter.parameters)
    change(swap(query, parameters, []))
    document.getElementById(filterButtonId)?.focus()
  }

  return (
    <div className="order-last flex w-full items-start gap-2">
      <ul aria-label="Filters" className="flex min-w-0 flex-1 flex-wrap gap-1.5">
        {filters.map((filter, at) => (
          <li
            key={at}
            className="flex h-7 max-w-full items-center rounded-md bg-accent-soft text-accent-ink sm:max-w-lg"
          >
            {filter.rule ? (
              <button
                type="button"
                aria-haspopup="dialog"
                className="h-7 truncate rounded-md pl-2.5 hover:text-ink"
                onPointerEnter={FilterPanel.preload}
                onClick={({ currentTarget }) => setEditing({ filter, anchor: currentTarget })}
              >
                <RuleWords rule={filter.rule} rows={rows} />
              </button>
            ) : (
              <span className="truncate pl-2.5 font-medium">{subjectOf(entity, filter)}</span>
            )}
            <button
              type="button"
              aria-label={`Remove the filter on ${subjectOf(entity, filter)}`}
              className="grid size-7 shrink-0 place-items-center rounded-md hover:text-ink"
              onClick={() => remove([filter])}
            >
              <X className="size-3.5" />
            </button>
          </li>
        ))}
      </ul>
      {filters.length > 1 && (
        <Button variant="ghost" size="sm" onClick={() => remove(filters)}>
          Clear all
        </Button>
      )}
      {editing && <FilterPanel {...editing} onClose={() => setEditing(undefined)} />}
    </div>
  )
}
