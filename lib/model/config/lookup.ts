import { own } from '@/lib/model/collections/own'
import type { Entity, Relation } from '@/lib/model/entities/types'
import type { Config, EntityConfig, FieldConfig, RelationConfig } from './types'

export const entityConfig = (config: Config, entity: Entity): EntityConfig =>
  own(config.entities, entity.name) ?? {}

export const fieldConfig = (config: Config, entity: Entity, name: string): FieldConfig =>
  own(entityConfig(config, entity).fields, name) ?? {}

export const relationConfig = (config: Config, entity: Entity, relation: Relation): RelationConfig =>
  own(entityConfig(config, entity).relations, relation.name) ?? {}
