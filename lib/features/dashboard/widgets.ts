import { isCustomWidget } from '@/lib/model/config/custom'
import type { WidgetConfig } from '@/lib/model/config/dashboard'
import type { Config } from '@/lib/model/config/types'
import { namesInFilter } from '@/lib/model/entities/filter-names'
import { findEntity, getEntity, resolvePath } from '@/lib/model/entities/lookup'
import { humanise } from '@/lib/model/entities/names'
import { suggest } from '@/lib/model/entities/suggest'
import type { Entity, Model } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import type { CustomPart } from '@/lib/model/wire/custom'
import { namedFilter } from '@/lib/model/wire/dashboard'
import { permittedModel, type Context } from '@/lib/records/access/context'
import { permits } from '@/lib/records/access/permissions'
import type { NamedFilters } from '@/lib/records/access/plugins'
import { badParameter } from '@/lib/records/read/parameters'
import { givenFilter, narrowToVisible } from './filter'

export interface Widget {
  name: string
  label: string
  config: WidgetConfig
}

/** What a widget adds up and groups by. */
export const fieldsOf = (config: WidgetConfig): string[] =>
  ['sum' in config && config.sum, 'by' in config && config.by].flatMap((name) => name || [])

function filterNames(context: Context, config: WidgetConfig): string[] {
  const { model } = context.inlay
  try {
    return namesInFilter(model, getEntity(model, config.entity), givenFilter(context, config))
  } catch {
    // It fails again when the widget is loaded, which shows the failure in the widget's place.
    return []
  }
}

/** A figure that is filtered, grouped or added up by a hidden field would give that field away. */
function isVisibleTo(context: Context, model: Model, config: WidgetConfig): boolean {
  const needed = [
    config.entity,
    ...fieldsOf(config).map((name) => `${config.entity}.${name}`),
    ...filterNames(context, config),
  ]
  return needed.every((path) => {
    const [name = '', member] = path.split('.')
    const entity = findEntity(model, name)
    return entity && (!member || resolvePath(model, entity, member))
  })
}

export const builtInWidgets = ({ dashboard = {} }: Config): [string, WidgetConfig][] =>
  Object.entries(dashboard).flatMap(([name, widget]) =>
    widget && !isCustomWidget(widget) ? [[name, widget]] : [],
  )

export const customWidgetsOf = ({ inlay, user }: Context): CustomPart[] =>
  Object.entries(inlay.config.dashboard ?? {}).flatMap(([name, widget]) =>
    widget && isCustomWidget(widget) && permits(widget.access, user)
      ? { name, title: widget.label ?? humanise(name), help: widget.help, component: widget.component }
      : [],
  )

/** The widgets that this user may see, in the config's order. */
export function widgetsOf(context: Context): Widget[] {
  const widgets = builtInWidgets(context.inlay.config)
  if (widgets.length === 0) return []
  const model = permittedModel(context)
  return widgets
    .filter(([, config]) => permits(config.access, context.user) && isVisibleTo(context, model, config))
    .map(([name, config]) => ({ name, label: config.label ?? humanise(name), config }))
}

function filteredRows(context: Context, entity: Entity, params: URLSearchParams): Where {
  if (!params.has(namedFilter)) return {}
  const widgets = widgetsOf(context).filter(({ config }) => config.entity === entity.name)
  return all(
    ...[...new Set(params.getAll(namedFilter))].map((name) => {
      const widget = widgets.find((other) => other.name === name)
      if (widget) return narrowToVisible(context, entity, givenFilter(context, widget.config))
      const names = widgets.map((other) => other.name)
      throw badParameter(namedFilter, `${entity.name} has no filter "${name}".${suggest(name, names)}`)
    }),
  )
}

/** A widget's filter is one that its entity's list can take. */
export const widgetFilters: NamedFilters = {
  list: (context) =>
    widgetsOf(context).flatMap(({ name, label, config }) =>
      config.where ? { entity: config.entity, name, label } : [],
    ),
  where: filteredRows,
}
