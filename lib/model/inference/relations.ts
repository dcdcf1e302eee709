import type { RelationConfig } from '@/lib/model/config/types'
import { humanise, relationLabel } from '@/lib/model/entities/names'
import type { Relation } from '@/lib/model/entities/types'
import type { SchemaRelation, Table } from '@/lib/model/schema/types'
import { childTraits } from './children'
import { conditionOf } from './fields'
import { needsTarget } from './joins'

/** What config says of any relation, laid over what was inferred. */
export function configured(relation: Relation, config: RelationConfig): Relation {
  return {
    ...relation,
    label: config.label ?? relation.label,
    help: config.help ?? relation.help,
    required: relation.required || config.required,
    open: config.open ?? relation.open,
    sort: config.sort ?? relation.position,
    columns: config.columns,
    min: config.min,
    max: config.max,
    symmetric: config.symmetric,
    copy: config.copy,
    dependent: typeof config.choices?.where === 'function',
    hidden: config.hidden,
    readOnly: config.readOnly,
    when: conditionOf(config.when),
  }
}

export function buildRelation(
  own: Table,
  source: SchemaRelation,
  target: Table,
  config: RelationConfig,
): Relation {
  const other = target.relations.find(({ name }) => name === source.inverse)
  const common = {
    name: source.name,
    label: relationLabel(source, source.fields.length > 0 ? source.fields : (other?.fields ?? [])),
    help: source.help,
    target: source.target,
    inverse: source.inverse,
  }
  if (source.fields.length > 0) {
    const required = needsTarget(own, source)
    return {
      ...common,
      // The picker stands in for its foreign key.
      help: source.help ?? own.columns.find(({ name }) => source.fields.join() === name)?.help,
      kind: 'belongsTo',
      fields: source.fields,
      targetFields: source.references,
      required,
      onDelete: source.onDelete,
      removal: required ? 'none' : 'unlink',
      editor: 'picker',
    }
  }
  if (other && other.fields.length > 0) {
    return {
      ...common,
      ...childTraits(target, other, source.list, config),
      kind: source.list ? 'hasMany' : 'hasOne',
      fields: other.references,
      targetFields: other.fields,
      editor: source.list ? 'table' : 'embedded',
    }
  }
  return {
    ...common,
    kind: 'manyToMany',
    fields: own.primaryKey,
    targetFields: target.primaryKey,
    removal: 'unlink',
    editor: 'chips',
    open: true,
  }
}

/** Both ends of a relation that only config declares, so that the rest of Inlay treats it like any other. */
export function polymorphicPair(
  owner: { name: string; title: string; key: string[] },
  name: string,
  { polymorphic, position }: RelationConfig & Required<Pick<RelationConfig, 'polymorphic'>>,
): [children: Relation, holder: Relation] {
  const holderName = `${owner.name}_${name}`
  return [
    {
      name,
      label: humanise(name),
      kind: 'hasMany',
      target: polymorphic.entity,
      inverse: holderName,
      fields: owner.key,
      targetFields: [polymorphic.id],
      owned: true,
      removal: 'delete',
      editor: 'table',
      open: true,
      position: position || undefined,
    },
    {
      name: holderName,
      label: owner.title,
      kind: 'belongsTo',
      target: owner.name,
      inverse: name,
      fields: [polymorphic.id],
      targetFields: owner.key,
      constants: { [polymorphic.type]: polymorphic.value ?? owner.name },
      onDelete: 'Cascade',
      removal: 'none',
      editor: 'picker',
      hidden: true,
    },
  ]
}
