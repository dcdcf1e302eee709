'use client'

import { History } from 'lucide-react'
import type { ReactNode } from 'react'
import { useRouter } from '@/components/navigation/router'
import { useModel } from '@/components/shell/model-context'
import { PageHeader } from '@/components/shell/page-header'
import { EmptyState } from '@/components/ui/empty-state'
import { Select } from '@/components/ui/select'
import {
  activityAddress,
  historyQuery,
  type Entry,
  type HistoryFilter,
  type HistoryPage,
} from '@/lib/model/wire/history'
import { EntryList } from './entry-list'

interface FilterProps {
  label: string
  all: string
  value?: string
  options: { id: string; name: string }[]
  onChange: (value: string) => void
}

function Filter({ label, all, value = '', options, onChange }: FilterProps): ReactNode {
  return (
    <Select
      aria-label={label}
      value={value}
      className="flex-1 sm:max-w-48"
      onChange={({ target }) => onChange(target.value)}
    >
      <option value="">{all}</option>
      {options
        .toSorted((a, b) => a.name.localeCompare(b.name, 'en'))
        .map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
    </Select>
  )
}

interface Props {
  filter: HistoryFilter
  served: HistoryPage
  people: Entry['user'][]
}

export function ActivityScreen({ filter, served, people }: Props): ReactNode {
  const router = useRouter()
  const entities = useModel().entities.filter(({ view }) => !view)
  const change = (next: HistoryFilter): void => router.replace(activityAddress({ ...filter, ...next }))
  const query = historyQuery(filter)
  return (
    <>
      <PageHeader title="Activity" />
      <div className="flex w-full max-w-4xl flex-col gap-5 px-4 pt-3 pb-10 md:px-6">
        <div className="flex gap-2">
          <Filter
            label="Entity"
            all="All entities"
            value={filter.entity}
            options={entities.map(({ name, plural }) => ({ id: name, name: plural }))}
            onChange={(entity) => change({ entity, key: undefined })}
          />
          <Filter
            label="User"
            all="Everyone"
            value={filter.user}
            options={people}
            onChange={(user) => change({ user })}
          />
        </div>
        <EntryList
          key={query}
          filter={filter}
          served={served}
          empty={
            <EmptyState icon={<History />} title={query ? 'No change matches' : 'No changes yet'}>
              {query
                ? 'Try another entity or user.'
                : 'Every save made through Inlay shows here, and can be undone.'}
            </EmptyState>
          }
        />
      </div>
    </>
  )
}
