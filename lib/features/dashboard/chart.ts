import type { ChartWidget } from '@/lib/model/config/dashboard'
import { findRelation, getField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Entity, Field, Relation } from '@/lib/model/entities/types'
import { all, type Where } from '@/lib/model/schema/query'
import { checkValue } from '@/lib/model/values'
import { isSpecialValue } from '@/lib/model/values/stored-text'
import { readingOf } from '@/lib/model/values/stored-zone'
import { listAddress } from '@/lib/model/wire/addresses'
import type { Bar, WidgetBody } from '@/lib/model/wire/dashboard'
import type { Value } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { union } from '@/lib/records/read/find'
import { unbound } from '@/lib/records/read/keys'
import { followLinks, textOf } from '@/lib/records/read/labels'
import { listFilter } from '@/lib/records/read/list'
import { hasMasks, maskColumns, shownRows } from '@/lib/records/read/masks'
import { figureOf } from './figure'
import { spansUpTo } from './periods'

const usualPeriods = 12
const usualGroups = 8
/** A row dated later, such as 9999-12-31 for "never", would leave every other bar out of the chart. */
const lastDay = '9000-01-01'

interface Chart {
  context: Context
  entity: Entity
  config: ChartWidget
  where: Where
}

/** A bar's rows, as the parameters that its list adds to the widget's. */
interface Slice {
  label: string
  filter: Record<string, string>
  count?: number
  /** The filter holds a value that the user is not shown, so the bar's link must do without it. */
  masked?: boolean
}

async function byPeriod({ context, entity, config, where }: Chart, field: Field): Promise<Slice[]> {
  const { name, type } = field
  const stored = await context.db.findMany(entity.name, {
    select: union([name], maskColumns(context, entity)),
    where: all(where, { [name]: { lt: type === 'date' ? lastDay : `${lastDay}T00:00:00Z` } }),
    orderBy: [{ path: [name], descending: true }],
    take: 1,
  })
  const [latest] = await shownRows(context, entity, stored)
  const moment = new Date(`${readingOf(field, String(latest?.[name]))?.seconds}Z`)
  if (Number.isNaN(moment.getTime())) return []
  return spansUpTo(moment, config.per ?? 'month', config.limit ?? usualPeriods).map(
    ({ label, from, until }) => ({
      label,
      filter: { [`where.${name}.gte`]: from, [`where.${name}.lt`]: until },
    }),
  )
}

function largest(
  { context, entity, config, where }: Chart,
  by: string[],
): ReturnType<Context['db']['group']> {
  const sum = config.sum ? [config.sum] : []
  return context.db.group(entity.name, { by, where, sum, top: config.limit ?? usualGroups })
}

const unset = ({ name, label }: Field | Relation, count: number): Slice => ({
  label: `No ${lowerFirst(label)}`,
  filter: { [`where.${name}.null`]: 'true' },
  count,
})

function wordsFor(field: Field, value: Value): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No'
  return textOf(field, value) || '(empty)'
}

/** A group's value as `afterLoad` listeners show it in one of the group's rows. */
async function shownValue({ context, entity, where }: Chart, { name }: Field, value: Value): Promise<Value> {
  if (!hasMasks(context, entity)) return value
  const stored = await context.db.findMany(entity.name, {
    select: union([name], maskColumns(context, entity)),
    where: all(where, { [name]: value }),
    take: 1,
  })
  return (await shownRows(context, entity, stored))[0]?.[name] ?? null
}

async function byField(chart: Chart, field: Field): Promise<Slice[]> {
  const groups: { value: Value; shown: Value; count: number }[] = []
  for (const { values, count } of await largest(chart, [field.name])) {
    const value = values[field.name] ?? null
    groups.push({ value, shown: await shownValue(chart, field, value), count })
  }
  const options = field.options?.map((option): Value => option.value) ?? []
  const place = (value: Value): number => (options.includes(value) ? options.indexOf(value) : options.length)
  // Fixed choices often have an order of their own, as from low to high.
  return groups
    .toSorted((a, b) => place(a.shown) - place(b.shown))
    .flatMap(({ value, shown, count }) => {
      const findable =
        checkValue(unbound(field), value).ok ||
        isSpecialValue(chart.context.inlay.db.provider, field, String(value))
      // A value that no filter takes could have no link, so it counts among the others.
      if (!findable && value !== null) return []
      if (field.type === 'enum' && value !== null && !options.includes(value)) return []
      const none = unset(field, count)
      return {
        label: shown === null ? none.label : wordsFor(field, shown),
        filter: value === null ? none.filter : { [`where.${field.name}.eq`]: String(value) },
        count,
        masked: shown !== value,
      }
    })
}

async function byRelation(chart: Chart, relation: Relation): Promise<Slice[]> {
  const groups = await largest({ ...chart, where: all(chart.where, relation.constants) }, relation.fields)
  const rows = groups.map(({ values }) => ({ ...values, ...relation.constants }))
  const links = await followLinks(chart.context, relation, rows)
  const slices = groups.flatMap(({ count }, at): Slice[] => {
    const link = links[at]
    if (!link || link.key === '~') return []
    return [{ label: link.label, filter: { [`where.${relation.name}.eq`]: link.key }, count }]
  })
  // Rows with no link may fall in several groups, where only a part of a composite key is empty.
  const none = { ...unset(relation, 0), count: undefined }
  return links.includes(null) ? [...slices, none] : slices
}

/** Every sum, and every count that grouping does not give, is read by the very parameters that its bar links to. */
export async function loadChart(
  context: Context,
  entity: Entity,
  config: ChartWidget,
  params: URLSearchParams,
): Promise<WidgetBody> {
  const chart = { context, entity, config, where: listFilter(context, entity, params) }
  const relation = findRelation(entity, config.by)
  const field = relation ? undefined : getField(entity, config.by)
  const overTime = field?.type === 'instant' || field?.type === 'date'
  const slices = relation
    ? await byRelation(chart, relation)
    : await (overTime ? byPeriod : byField)(chart, getField(entity, config.by))
  const bars: Bar[] = []
  let others = await context.db.count(entity.name, chart.where)
  for (const slice of slices) {
    const query = new URLSearchParams([...params, ...Object.entries(slice.filter)])
    const where = (): Where => listFilter(context, entity, query)
    const count = slice.count ?? (await context.db.count(entity.name, where()))
    const value = config.sum ? await figureOf(context, entity, where(), config.sum) : String(count)
    bars.push({ label: slice.label, value, href: listAddress(entity.name, slice.masked ? params : query) })
    others -= count
  }
  return { bars, overTime, others: Math.max(0, others) }
}
