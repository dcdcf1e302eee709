import { append } from '@/lib/model/collections/grouping'
import { belongsTos, findField, resolvePath, targetOf } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Entity, Field, Model, Relation } from '@/lib/model/entities/types'

interface Named {
  name: string
  label: string
}

export type FieldTarget = Named & { kind: 'field'; field: Field }
/** With `by`, cells hold that unique field of the related record. Without, whatever names one. */
export type LinkTarget = Named & { kind: 'link'; relation: Relation; by?: Field }
/** Something that an export can hold and no import can set. */
export type ShownTarget = Named & { kind: 'shown'; reason: string; count?: boolean }
export type Target = FieldTarget | LinkTarget | ShownTarget

/** The fields that name a record by themselves. A secret does not: a match would confirm a guess at it. */
export const namingFields = (entity: Entity): Field[] =>
  [...new Set(entity.uniques.flatMap((names) => (names.length === 1 ? names : [])))]
    .flatMap((name) => findField(entity, name) ?? [])
    .filter(({ secret }) => !secret)

const shown = ({ name, label }: Named, reason: string): ShownTarget => ({
  kind: 'shown',
  name,
  label,
  reason,
})

function fieldTarget(entity: Entity, field: Field): Target {
  const { name, label } = field
  const identifies = name === entity.version || entity.uniques.some((names) => names.includes(name))
  const managed = field.readOnly && (field.automatic || field.generated) && !identifies
  return managed ? shown(field, 'It is filled in automatically.') : { kind: 'field', name, label, field }
}

function relationTarget(relation: Relation): Target {
  const { name, label, kind } = relation
  if (kind === 'belongsTo') return { kind: 'link', name, label, relation }
  return { ...shown(relation, 'Related records are imported on their own.'), count: kind !== 'hasOne' }
}

function linksByField(model: Model, relation: Relation): LinkTarget[] {
  return namingFields(targetOf(model, relation)).map((by) => ({
    kind: 'link',
    name: `${relation.name}.${by.name}`,
    label: `${relation.label}, by ${lowerFirst(by.label)}`,
    relation,
    by,
  }))
}

/** Letter case, accents, spacing and punctuation make no difference to a header. */
const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()

type Index = Map<string, Target[]>

function indexed(targets: Target[], spellings: (target: Target) => string[]): Index {
  const index: Index = new Map()
  for (const target of targets) for (const text of new Set(spellings(target))) append(index, text, target)
  return index
}

/** What the columns of a file can stand for. */
export class Targets {
  readonly all: Target[]
  private readonly exact: Index[]
  private readonly folded: Index[]

  constructor(
    private readonly model: Model,
    private readonly entity: Entity,
  ) {
    const fields = entity.fields.map((field) => fieldTarget(entity, field))
    const relations = entity.relations.map(relationTarget)
    const computed = entity.computed.map((field) => shown(field, 'It is computed from other values.'))
    const dotted = belongsTos(entity).flatMap((relation) => linksByField(model, relation))
    const links = relations.filter(({ kind }) => kind === 'link')
    this.all = [...fields, ...relations, ...dotted, ...computed]
    const dbName = ({ name }: Target): string => findField(entity, name)?.dbName ?? name
    this.exact = [indexed(this.all, ({ name }) => [name]), indexed(fields, (target) => [dbName(target)])]
    // "Reports to" may be a relation and its column alike, and the relation takes keys as well as labels.
    this.folded = [links, fields, this.all].map((targets) =>
      indexed(targets, (target) => [target.name, target.label, dbName(target)].map(fold).filter(Boolean)),
    )
  }

  named(name: string): Target | undefined {
    return this.all.find((target) => target.name === name)
  }

  /** Nothing for a header that could stand for two things. */
  match(header: string): Target | undefined {
    const plain = fold(header)
    const found = [
      ...this.exact.map((index) => index.get(header)),
      ...this.folded.map((index) => index.get(plain)),
    ].find(Boolean)
    if (found) return found.length === 1 ? found[0] : undefined
    const foreign = header.includes('.') && resolvePath(this.model, this.entity, header)
    return foreign ? shown({ name: header, label: header }, 'It belongs to another record.') : undefined
  }
}
