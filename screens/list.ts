import type { ListScreen } from '@/components/list/list-screen'
import { settle } from '@/components/list/outcome'
import { apiQuery } from '@/components/list/query'
import { listViews } from '@/lib/features/views/saved-views'
import { listRows } from '@/lib/records/read/list'
import { entityNamed } from '@/lib/records/read/model'
import { contextFor, type LoadFor } from './screen'

export const loadList: LoadFor<typeof ListScreen, 'entity'> = async (asked) => {
  const context = contextFor(asked)
  const entity = entityNamed(context, asked.params.entity)
  const query = apiQuery(entity, asked.query)
  const [served, views] = await Promise.all([
    settle(query.toString(), listRows(context, entity, query)),
    // The rows are worth showing without them. The store's failure is logged, and met again on saving a view.
    listViews(context, entity).catch(() => ({ views: [], canShare: false })),
  ])
  return { title: entity.plural, key: entity.name, props: { entityName: entity.name, served, views } }
}
