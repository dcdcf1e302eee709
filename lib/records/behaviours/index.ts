import type { Listeners } from '@/lib/model/config/events'
import type { ListenerTable } from '@/lib/model/config/listeners'
import { entityConfig, fieldConfig } from '@/lib/model/config/lookup'
import type { Config } from '@/lib/model/config/types'
import type { Entity, Model } from '@/lib/model/entities/types'
import { blameListeners } from './blame'
import { slugListeners } from './slug'
import { timestampListeners } from './timestamps'

function behavioursOf(config: Config, entity: Entity): Listeners[] {
  const { timestamps, blame } = entityConfig(config, entity)
  const slugs = entity.fields.flatMap((field) => {
    const settings = fieldConfig(config, entity, field.name)
    return settings.slugFrom ? [slugListeners(entity, field, settings)] : []
  })
  return [
    ...slugs,
    ...(timestamps ? [timestampListeners(entity, timestamps)] : []),
    ...(blame ? [blameListeners(entity, blame)] : []),
  ]
}

/** Behaviours come last, so that a slug is made from the title that the config's listeners leave. */
export function gatherListeners(model: Model, config: Config): ListenerTable {
  return new Map(
    model.entities.map((entity) => [
      entity.name,
      [config.on ?? {}, entityConfig(config, entity).on ?? {}, ...behavioursOf(config, entity)],
    ]),
  )
}
