import { nameOf, type AnyWidget } from '@/components/home/dashboard'
import type { HomeScreen } from '@/components/home/home-screen'
import { sectionsOf } from '@/components/shell/sections'
import { limitConcurrency } from '@/lib/features/dashboard/concurrency'
import { loadDashboard } from '@/lib/features/dashboard/load'
import { customWidgetsOf } from '@/lib/features/dashboard/widgets'
import { pinsForPage } from '@/lib/features/views/pins'
import { getEntity } from '@/lib/model/entities/lookup'
import { countRows } from '@/lib/records/read/count'
import { compactModel } from '@/lib/records/read/model'
import { contextFor, type LoadFor } from './screen'

export const loadHome: LoadFor<typeof HomeScreen> = async (asked) => {
  const context = contextFor(asked)
  const model = compactModel(context.model)
  const builtIn = loadDashboard(context, { short: true }).map((widget) => ({
    ...widget,
    entity: getEntity(model, widget.head.entity),
  }))
  const order = Object.keys(context.inlay.config.dashboard ?? {})
  const place = (widget: AnyWidget): number => order.indexOf(nameOf(widget))
  const widgets = [...builtIn, ...customWidgetsOf(context)].sort((a, b) => place(a) - place(b))
  if (widgets.length > 0) return { props: { widgets } }
  const sections = sectionsOf(model.entities, await pinsForPage(context))
  const queue = limitConcurrency()
  const counts = sections
    .flatMap(({ entities }) => entities)
    // The entity's own list says why a count fails.
    .map(({ name }) => [
      name,
      queue(() => countRows(context, getEntity(context.model, name))).catch(() => null),
    ])
  return { props: { sections, counts: Object.fromEntries(counts) } }
}
