'use client'

import type { ReactNode } from 'react'
import { PageHeader } from '@/components/shell/page-header'
import { activityAddress, type Entry } from '@/lib/model/wire/history'
import { EntryView } from './entry-view'

export function EntryScreen({ entry }: { entry: Entry }): ReactNode {
  return (
    <>
      <PageHeader title="Change" crumbs={[{ label: 'Activity', href: activityAddress() }]} />
      <div className="w-full max-w-4xl px-4 pt-5 pb-10 md:px-6">
        <EntryView key={entry.id} entry={entry} />
      </div>
    </>
  )
}
