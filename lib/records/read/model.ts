import { entityConfig, fieldConfig } from '@/lib/model/config/lookup'
import { findEntity, findRelation } from '@/lib/model/entities/lookup'
import { suggest } from '@/lib/model/entities/suggest'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import { refusal } from '@/lib/model/wire/refusal'
import type { Context } from '@/lib/records/access/context'
import { mayReveal } from '@/lib/records/access/revealing'
import { fromConfig } from './config-value'
import { customPartsFor, uiAddresses } from './custom-parts'

const descriptions = new WeakMap<Model, Model>()

/** The model for the browser, without what is unset or false: a large schema has thousands of fields. */
export function compactModel(model: Model): Model {
  const description: Model =
    descriptions.get(model) ??
    JSON.parse(
      JSON.stringify(model, function (this: Record<string, unknown>, name: string, value: unknown) {
        if (name === 'default') return this.secret ? undefined : value
        return value === false && 'name' in this ? undefined : value
      }),
    )
  descriptions.set(model, description)
  return description
}

/** Fills in what depends on the user or the moment: defaults, and the right to reveal. */
function withDefaults(context: Context, entity: Entity): Entity {
  const { inlay, user } = context
  const fields = entity.fields.map((plain) => {
    const field = mayReveal(context, entity, plain) ? { ...plain, revealable: true } : plain
    const preset = field.automatic && !field.secret && fieldConfig(inlay.config, entity, field.name).default
    return typeof preset === 'function'
      ? { ...field, default: fromConfig(entity, field, preset({ user })) }
      : field
  })
  return { ...entity, fields }
}

export function describeModel(context: Context): Model {
  const model = compactModel(context.model)
  const { user } = context
  const { config, ui } = context.inlay
  const filtering = context.inlay.plugins.namedFilters.list(context)
  const entities = model.entities.map((entity) => {
    const filters = filtering
      .filter((filter) => filter.entity === entity.name)
      .map(({ name, label }) => ({ name, label }))
    const panels = customPartsFor(user, entityConfig(config, entity).panels)
    return {
      ...withDefaults(context, entity),
      ...(filters.length > 0 && { filters }),
      ...(panels && { panels }),
    }
  })
  const custom = ui && { ui: uiAddresses(ui), pages: customPartsFor(user, config.pages) }
  return { ...model, historyRows: context.inlay.limits.historyRows, ...custom, entities }
}

export function entityNamed({ model, rights }: Context, name: string): Entity {
  const entity = findEntity(model, name)
  const drift = rights.drift?.get(name)
  if (entity && drift?.closed) throw refusal(503, 'drift', drift.reason)
  if (entity) return entity
  const names = model.entities.map((other) => other.name)
  throw refusal(404, 'not_found', `There is no entity "${name}".${suggest(name, names)}`)
}

export function relationNamed(entity: Entity, name: string): Relation {
  const relation = findRelation(entity, name)
  if (relation) return relation
  const names = entity.relations.map((other) => other.name)
  throw refusal(404, 'not_found', `${entity.name} has no relation "${name}".${suggest(name, names)}`)
}
