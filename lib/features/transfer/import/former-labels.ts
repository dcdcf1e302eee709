import { entityConfig } from '@/lib/model/config/lookup'
import { labelContents } from '@/lib/model/entities/label-templates'
import { getEntity, resolvePath } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import { formerLabel } from '@/lib/model/inference/labels/former'
import type { Context } from '@/lib/records/access/context'
import { withoutMasks } from '@/lib/records/read/masks'

/** One way to label an entity's rows. */
export interface Naming {
  context: Context
  entity: Entity
}

const formerModels = new WeakMap<Model, Model>()

function formerModel({ model, inlay }: Context): Model {
  const relabelled = (entity: Entity): Entity => {
    const table = inlay.schema.tables.find(({ name }) => name === entity.name)
    if (!table || entityConfig(inlay.config, entity).label) return entity
    const label = formerLabel(table, getEntity(inlay.model, entity.name).fields, entity.key).filter(
      (part) => typeof part === 'string' || resolvePath(model, entity, part.join('.')),
    )
    return { ...entity, label, labelFallbacks: undefined }
  }
  const former = formerModels.get(model) ?? { ...model, entities: model.entities.map(relabelled) }
  formerModels.set(model, former)
  return former
}

/**
 * Today's labels, and those of release 0.1.0 where they differ. A cell may hold either, and one that is one row's
 * old label and another's new one is ambiguous.
 */
export function namingsOf(seen: Context, entity: Entity): Naming[] {
  const context = withoutMasks(seen)
  const model = formerModel(seen)
  const former = getEntity(model, entity.name)
  const shape = (within: Model, one: Entity): string => {
    const { paths, literals } = labelContents(within, one)
    return JSON.stringify([paths, literals])
  }
  const isSame = shape(model, former) === shape(context.model, entity)
  return [{ context, entity }, ...(isSame ? [] : [{ context: { ...context, model }, entity: former }])]
}
