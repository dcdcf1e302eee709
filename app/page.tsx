import type { ReactNode } from 'react'
import { Dashboard } from '@/components/home/dashboard'
import { EntityCounts } from '@/components/home/entity-counts'
import { PageHeader } from '@/components/shell/page-header'
import { sectionsOf } from '@/components/shell/sections'
import { limitConcurrency } from '@/lib/features/dashboard/concurrency'
import { loadDashboard } from '@/lib/features/dashboard/load'
import { getEntity } from '@/lib/model/entities/lookup'
import { countRows } from '@/lib/records/read/count'
import { pageContext } from './context'

export default async function HomePage(): Promise<ReactNode> {
  const context = await pageContext()
  const { model } = context
  const widgets = loadDashboard(context).map((widget) => ({
    ...widget,
    entity: getEntity(model, widget.head.entity),
  }))
  const queue = limitConcurrency()
  return (
    <>
      <PageHeader title="Home" />
      {widgets.length > 0 ? (
        <Dashboard widgets={widgets} />
      ) : (
        <EntityCounts
          sections={sectionsOf(model.entities)}
          // The entity's own list says why a count fails.
          count={(entity) => queue(() => countRows(context, entity)).catch(() => null)}
        />
      )}
    </>
  )
}
