import type { EntityConfig, InputConfig } from '@/lib/model/config/types'
import { humanise } from '@/lib/model/entities/names'
import type { Action, Entity, Field, Section } from '@/lib/model/entities/types'
import { withColours } from '@/lib/model/look/badge-colours'
import { conditionOf, optionsOf } from './fields'

/** A field with no column behind it. */
function plainField(name: string, config: InputConfig): Field {
  const type = config.type ?? 'string'
  return {
    name,
    dbName: name,
    type,
    bounds: {},
    label: config.label ?? humanise(name),
    help: config.help,
    nullable: true,
    required: config.required,
    default: config.default,
    options: withColours(name, optionsOf({ type }, config.choices), config.colours),
    widget: config.widget,
    input: config.input,
  }
}

export const buildComputed = (config: EntityConfig): Field[] =>
  Object.entries(config.computed ?? {}).map(([name, computed]) => ({
    ...plainField(name, computed),
    computed: true,
    readOnly: true,
    hidden: computed.hidden,
    cell: computed.cell,
  }))

export const buildActions = (config: EntityConfig): Action[] =>
  Object.entries(config.actions ?? {}).map(([name, action]) => ({
    name,
    label: action.label ?? humanise(name),
    confirm: action.confirm,
    input: Object.entries(action.input ?? {}).map(([field, input]) => plainField(field, input)),
    when: conditionOf(action.when),
    bulk: action.bulk ?? true,
  }))

export function buildSections(entity: Entity, config: EntityConfig): Section[] | undefined {
  if (!config.sections?.length) return undefined
  // A foreign key column stands for its picker.
  const shownAs = (name: string): string =>
    entity.order.includes(name)
      ? name
      : (entity.relations.find(({ kind, fields }) => kind === 'belongsTo' && fields.includes(name))?.name ??
        name)
  const sections = config.sections.map(({ fields, ...section }) => ({
    ...section,
    members: [...new Set(fields.map(shownAs))],
  }))
  const rest = entity.order.filter((name) => !sections.some(({ members }) => members.includes(name)))
  return rest.length > 0 ? [...sections, { members: rest }] : sections
}
