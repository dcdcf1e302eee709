import type { ListWidget } from '@/lib/model/config/dashboard'
import { resolvePath } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import { listAddress } from '@/lib/model/wire/addresses'
import { namedFilter, type WidgetBody, type WidgetHead } from '@/lib/model/wire/dashboard'
import { Refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import { listFilter, listRows } from '@/lib/records/read/list'
import { entityNamed } from '@/lib/records/read/model'
import { parseSort } from '@/lib/records/read/sort'
import { asRefusal } from '@/lib/records/refusals'
import { loadChart } from './chart'
import { limitConcurrency } from './concurrency'
import { figureOf } from './figure'
import { lacking } from './filter'
import { fieldsOf, widgetsOf, type Widget } from './widgets'

const usualRows = 5

export interface LoadingWidget {
  head: WidgetHead
  /** Never rejects: a failure is a body of its own. */
  body: Promise<WidgetBody>
}

/** The widget's sort, unless it goes by something that this user cannot see. */
function sortOf(context: Context, { entity, sort }: ListWidget): string | undefined {
  try {
    parseSort(context, entityNamed(context, entity), sort)
    return sort
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

function paramsOf(context: Context, { name, config }: Widget): URLSearchParams {
  const sort = config.type === 'list' && sortOf(context, config)
  return new URLSearchParams({ ...(config.where && { [namedFilter]: name }), ...(sort && { sort }) })
}

async function loadList(
  context: Context,
  entity: Entity,
  config: ListWidget,
  params: URLSearchParams,
): Promise<WidgetBody> {
  const columns = (config.columns ?? []).filter((path) => resolvePath(context.model, entity, path))
  const limit = String(Math.min(config.limit ?? usualRows, context.inlay.limits.pageRows))
  const query = new URLSearchParams([...params, ['columns', columns.join()], ['limit', limit]])
  const { rows, total } = await listRows(context, entity, query)
  return { rows, columns, total }
}

async function loadBody(context: Context, { config }: Widget, params: URLSearchParams): Promise<WidgetBody> {
  const entity = entityNamed(context, config.entity)
  for (const name of fieldsOf(config))
    if (!resolvePath(context.model, entity, name)) throw lacking(entity, name)
  if (config.type === 'chart') return loadChart(context, entity, config, params)
  if (config.type === 'list') return loadList(context, entity, config, params)
  const sum = config.type === 'sum' ? config.sum : undefined
  return { value: await figureOf(context, entity, listFilter(context, entity, params), sum) }
}

/** Starts to load every widget that the user may see. Each reads its rows by the parameters of its own link. */
export function loadDashboard(context: Context, { short = false } = {}): LoadingWidget[] {
  const queue = limitConcurrency()
  return widgetsOf(context).map((widget) => {
    const { name, label, config } = widget
    const { type, help, entity } = config
    const params = paramsOf(context, widget)
    const sum = 'sum' in config ? config.sum : undefined
    return {
      head: { name, type, label, help, entity, sum, href: listAddress(entity, params) },
      body: queue(() =>
        loadBody(context, widget, new URLSearchParams([...params, ['short', short ? '1' : '0']])),
      ).catch((error: unknown) => ({
        error: asRefusal(error).message,
      })),
    }
  })
}
