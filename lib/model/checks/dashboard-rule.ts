import { z } from 'zod'
import { isCustomWidget } from '@/lib/model/config/custom'
import { byShape, func, keyed, needing, oneOf, refused, settings } from '@/lib/model/config/rules'
import { belongsTos, findEntity, findField } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import { operatorsFor } from '@/lib/model/values/traits'
import { customWidgetRule } from './custom-rules'
import { pathRules, whereRule } from './paths'
import { permissionRule } from './permission-rules'

const mostBars = 60
const mostRows = 50

const outline = z.object({
  type: z.string().catch(''),
  entity: z.string().catch(''),
  by: z.string().catch(''),
})
type Outline = z.infer<typeof outline>

const namesOf = (items: { name: string }[]): string[] => items.map(({ name }) => name)

function rulesByType(
  model: Model,
  entity: Entity,
  { by }: Outline,
): Record<string, Record<string, z.ZodType>> {
  const paths = pathRules(model, entity)
  const plain = entity.fields.filter(({ list, secret, bulky }) => !list && !secret && !bulky)
  const numbers = plain.filter(({ type }) => ['int', 'bigint', 'float', 'decimal'].includes(type))
  const groupable = plain.filter((field) => operatorsFor(field).includes('eq'))
  const sum = oneOf('number field', namesOf(numbers))
  const dated = ['instant', 'date'].includes(findField(entity, by)?.type ?? '')
  return {
    count: {},
    sum: { sum },
    chart: {
      by: oneOf('field to group by', namesOf([...groupable, ...belongsTos(entity)])),
      per: dated
        ? oneOf('period', ['day', 'month', 'year'])
        : refused('only a chart by a date has a period.'),
      sum,
      limit: z.int().min(1).max(mostBars),
    },
    list: { columns: z.array(paths.column), sort: paths.sort, limit: z.int().min(1).max(mostRows) },
  }
}

const neededByType = new Map([
  ['count', []],
  ['sum', ['sum']],
  ['chart', ['by']],
  ['list', []],
])

function widgetRule(model: Model, roles: string[], given: Outline): z.ZodType {
  const identity = {
    type: oneOf('type', [...neededByType.keys()]),
    entity: oneOf('entity', namesOf(model.entities)),
  }
  const entity = findEntity(model, given.entity)
  const needed = neededByType.get(given.type)
  // Its other settings can be judged only once these two are right.
  if (!entity || !needed) return needing(z.object(identity).partial(), 'type', 'entity')
  return needing(
    settings({
      ...identity,
      label: z.string(),
      help: z.string(),
      where: byShape((where) => (typeof where === 'function' ? func : whereRule(model, entity))),
      access: permissionRule(roles),
      ...rulesByType(model, entity, given)[given.type],
    }),
    ...needed,
  )
}

export function dashboardRule(model: Model, roles: string[]): z.ZodType {
  return keyed('widget', [], (name, value) => {
    const given = outline.safeParse(value).data
    if (!/^[A-Za-z]\w*$/.test(name))
      return refused('a name has only letters, digits and "_", and starts with a letter.')
    if (given && (given.type === 'custom' || isCustomWidget(Object(value)))) return customWidgetRule(roles)
    return given
      ? widgetRule(model, roles, given)
      : refused('expected a widget, such as { type: "count", entity: "…" }.')
  })
}
