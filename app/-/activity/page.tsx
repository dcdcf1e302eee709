import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { ActivityScreen } from '@/components/history/activity-screen'
import { readHistory } from '@/lib/features/history/read/feed'
import { peopleFor } from '@/lib/features/history/read/people'
import { attempt } from '../../attempt'
import { pageContext } from '../../context'

interface Props {
  searchParams: Promise<Record<string, string | string[] | undefined>>
}

export const metadata: Metadata = { title: 'Activity' }

export default function ActivityPage({ searchParams }: Props): Promise<ReactNode> {
  return attempt(async () => {
    const context = await pageContext()
    const query = await searchParams
    const [entity, key, user] = [query.entity, query.key, query.user].map(
      (given) => [given].flat()[0] || undefined,
    )
    const filter = { entity, key, user }
    const served = await readHistory(context, filter)
    return (
      <ActivityScreen filter={filter} served={served} people={await peopleFor(context, served.entries)} />
    )
  })
}
