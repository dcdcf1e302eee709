import { own } from '@/lib/model/collections/own'
import type { Config, EntityConfig } from '@/lib/model/config/types'
import { creationTime } from '@/lib/model/entities/creation-time'
import { getEntity, getField, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import type { Schema } from '@/lib/model/schema/types'
import { chooseEditor, closeCrowdedSections } from './editors'
import { buildEntity } from './entity'
import { buildSections } from './extras'
import { formOrder } from './form-order'
import { discriminatorOf, inferJoinedSubtypes, treeOf } from './hierarchy'
import { guessLabels } from './labels/guess'
import { defaultColumns, defaultSearch } from './list-defaults'
import { embedHeldRows, type ConfigOf } from './one-to-ones'
import { classifyChildren } from './parts'
import { rankEntity } from './prominence'
import { configured, polymorphicPair } from './relations'
import { shownByConfig, withShown } from './shown-fields'
import { markWithheld } from './withheld'

function addPolymorphicRelations(model: Model, entity: Entity, config: EntityConfig): void {
  for (const [name, relationConfig] of Object.entries(config.relations ?? {})) {
    const { polymorphic } = relationConfig
    if (!polymorphic) continue
    const [children, holder] = polymorphicPair(entity, name, { ...relationConfig, polymorphic })
    entity.relations.push(configured(children, relationConfig))
    getEntity(model, polymorphic.entity).relations.push(holder)
  }
}

/** Facts that one end of a relation decides for the other. */
function tellOtherEnds(model: Model, entity: Entity): void {
  for (const relation of entity.relations) {
    const target = targetOf(model, relation)
    const inverse = inverseOf(model, relation)
    if (relation.position) getField(target, relation.position).automatic = true
    if (relation.symmetric && relation.kind === 'manyToMany' && inverse) {
      inverse.symmetric = true
      inverse.hidden ??= !relation.hidden
    }
    if (relation.symmetric && relation.far) {
      const mirror = target.relations.find(({ name }) => name === relation.far)
      const reverse = mirror && inverseOf(model, mirror)
      if (reverse) reverse.hidden ??= true
    }
    if (relation.kind !== 'belongsTo') continue
    relation.targetFields.forEach((name, at) => {
      if (getField(target, name).secret) getField(entity, relation.fields[at] ?? '').secret = true
    })
  }
}

function chooseEditors(model: Model, entity: Entity, config: EntityConfig): void {
  for (const relation of entity.relations) {
    relation.editor = own(config.relations, relation.name)?.as ?? chooseEditor(model, relation)
  }
  closeCrowdedSections(entity, ({ name }) => own(config.relations, name)?.open !== undefined)
  inferJoinedSubtypes(entity)
}

function finish(model: Model, entity: Entity, config: EntityConfig): void {
  // Only now is it known which of a row's own children are parts, and so need the room of a card.
  for (const relation of entity.relations.filter(({ editor }) => editor === 'cards'))
    relation.editor = own(config.relations, relation.name)?.as ?? chooseEditor(model, relation)
  entity.order = formOrder(model, entity)
  entity.sections = buildSections(entity, config)
  entity.tree = treeOf(entity, config)
  entity.discriminator = discriminatorOf(entity)
  entity.list.columns = config.list?.columns ?? defaultColumns(entity)
  entity.list.newest = entity.list.sort ? undefined : creationTime(entity)?.name
  entity.list.search = config.list?.search ?? defaultSearch(model, entity)
}

/** Resolves a schema and a config that has passed `checkConfig`. */
export function buildModel(
  schema: Schema,
  config: Config,
  readOnly: boolean,
  shown = shownByConfig(schema, config),
): Model {
  const tables = new Map(schema.tables.map((table) => [table.name, table]))
  const configOf = (name: string): EntityConfig =>
    withShown(own(config.entities, name) ?? {}, shown.get(name))
  const model: Model = {
    title: config.title ?? 'Inlay',
    readOnly,
    entities: schema.tables.map((table) =>
      buildEntity(table, tables, configOf(table.name), readOnly, config.limits),
    ),
  }
  if (config.secrets?.inJson === false)
    for (const field of model.entities.flatMap(({ fields }) => fields)) field.secretKeys = undefined
  for (const entity of model.entities) addPolymorphicRelations(model, entity, configOf(entity.name))
  for (const entity of model.entities) tellOtherEnds(model, entity)
  const relationConfig: ConfigOf = (entity, name) => own(configOf(entity).relations, name) ?? {}
  for (const entity of model.entities) embedHeldRows(model, entity, relationConfig)
  for (const entity of model.entities) chooseEditors(model, entity, configOf(entity.name))
  for (const entity of model.entities) classifyChildren(model, entity, relationConfig)
  for (const entity of model.entities) rankEntity(model, entity, configOf(entity.name))
  guessLabels(model, tables)
  for (const entity of model.entities) finish(model, entity, configOf(entity.name))
  markWithheld(model, config.only)
  return model
}
