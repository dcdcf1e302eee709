import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { ListScreen } from '@/components/list/list-screen'
import { settle } from '@/components/list/outcome'
import { apiQuery, toQuery } from '@/components/list/query'
import { listViews } from '@/lib/features/views/saved-views'
import { findEntity } from '@/lib/model/entities/lookup'
import { listRows } from '@/lib/records/read/list'
import { describeModel, entityNamed } from '@/lib/records/read/model'
import { attempt } from '../attempt'
import { pageContext } from '../context'

interface Props {
  params: Promise<{ entity: string }>
  searchParams: Promise<Record<string, string | string[] | undefined>>
}

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const entity = findEntity(describeModel(await pageContext()), (await params).entity)
  return { title: entity?.plural ?? 'Not found' }
}

export default function ListPage({ params, searchParams }: Props): Promise<ReactNode> {
  return attempt(async () => {
    const context = await pageContext()
    const entity = entityNamed(context, (await params).entity)
    const query = apiQuery(entity, toQuery(await searchParams))
    const [served, views] = await Promise.all([
      settle(query.toString(), listRows(context, entity, query)),
      // The rows are worth showing without them. The store's failure is logged, and met again on saving a view.
      listViews(context, entity).catch(() => ({ views: [], canShare: false })),
    ])
    return <ListScreen key={entity.name} entityName={entity.name} served={served} views={views} />
  })
}
