import { entityConfig, fieldConfig } from '@/lib/model/config/lookup'
import type { Config } from '@/lib/model/config/types'
import type { Entity, Field } from '@/lib/model/entities/types'
import { stampsOf, type Stamps } from '@/lib/model/inference/managed'

export interface Targets {
  slugs: { field: Field; sources: string[] }[]
  stamps: Stamps
}

/** The fields that a behaviour would have filled, had it been there when the rows were made. */
export function targetsOf(config: Config, entity: Entity): Targets {
  return {
    slugs: entity.fields.flatMap((field) => {
      const sources = fieldConfig(config, entity, field.name).slugFrom
      return sources ? [{ field, sources }] : []
    }),
    stamps: stampsOf(entity.fields, entityConfig(config, entity).timestamps, 'at'),
  }
}

export function fillableFields(config: Config, entity: Entity): string[] {
  if (entity.view || entity.key.length === 0) return []
  const { slugs, stamps } = targetsOf(config, entity)
  const names = [...slugs.map(({ field }) => field.name), stamps.created ?? [], stamps.updated ?? []]
  return [...new Set(names.flat())]
}
