import type { Config } from '@/lib/model/config/types'
import { belongsTos, inverseOf, targetOf } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Entity, Field, Model, Relation } from '@/lib/model/entities/types'
import { dropMentions } from './mentions'
import { asPlainField, placePlainKeys, withheldHolder } from './plain-keys'
import { granted, type Rights } from './rights'

/** Decides what of the whole model one user's rights leave. */
class Narrowing {
  constructor(
    private readonly whole: Model,
    private readonly rights: Rights,
  ) {}

  reads(entity: Entity): boolean {
    return granted(this.rights, entity, 'read') !== false
  }

  /** A rule on a relation covers its foreign key, and one on either end covers the other. */
  private ruled(set: Set<string>, entity: Entity, relation: Relation): boolean {
    const inverse = inverseOf(this.whole, relation)
    const ends = [
      [entity, relation] as const,
      ...(inverse ? [[targetOf(this.whole, relation), inverse] as const] : []),
    ]
    return ends.some(([owner, end]) =>
      [end.name, ...(end.kind === 'belongsTo' ? end.fields : [])].some((name) =>
        set.has(`${owner.name}.${name}`),
      ),
    )
  }

  private fieldRuled(set: Set<string>, entity: Entity, { name }: Field): boolean {
    const holders = belongsTos(entity).filter(({ fields }) => fields.includes(name))
    return (
      set.has(`${entity.name}.${name}`) ||
      (holders.length > 0 && holders.every((holder) => this.ruled(set, entity, holder)))
    )
  }

  private seesField(entity: Entity, field: Field): boolean {
    return entity.key.includes(field.name) || !this.fieldRuled(this.rights.unreadable, entity, field)
  }

  private seesRelation(entity: Entity, relation: Relation): boolean {
    const target = targetOf(this.whole, relation)
    const sees = (owner: Entity, names: string[]): boolean =>
      owner.fields.every((field) => !names.includes(field.name) || this.seesField(owner, field))
    return (
      this.reads(target) &&
      !this.ruled(this.rights.unreadable, entity, relation) &&
      sees(entity, relation.fields) &&
      sees(target, relation.targetFields)
    )
  }

  private relation(entity: Entity, relation: Relation): Relation {
    const { unwritable } = this.rights
    // Being unable to move a child to another parent is no reason to be unable to edit it inline.
    const holdsRows = relation.kind === 'hasMany' || relation.kind === 'hasOne'
    const locked = holdsRows
      ? unwritable.has(`${entity.name}.${relation.name}`)
      : this.ruled(unwritable, entity, relation)
    return { ...relation, readOnly: relation.readOnly || locked }
  }

  /** A rule on the field does not bring deleted rows back. Only a column that the database lacks does. */
  private softDelete({ name, softDelete }: Entity, fields: Field[]): Entity['softDelete'] {
    const isSeen = fields.some((field) => field.name === softDelete?.field)
    return isSeen || !(softDelete?.guessed || this.rights.drift?.has(name)) ? softDelete : undefined
  }

  entity(entity: Entity): Entity {
    const { rights } = this
    const relations = entity.relations
      .filter((relation) => this.seesRelation(entity, relation))
      .map((relation) => this.relation(entity, relation))
    const fields = entity.fields
      .filter((field) => this.seesField(entity, field))
      .map((stored) => {
        const withheld = withheldHolder(entity, stored)
        const field = withheld ? asPlainField(stored, withheld) : stored
        const orphaned =
          field.foreignKey &&
          !relations.some(({ kind, fields: names }) => kind === 'belongsTo' && names.includes(field.name))
        return {
          ...field,
          readOnly: field.readOnly || orphaned || this.fieldRuled(rights.unwritable, entity, field),
        }
      })
    const reason = (operation: 'create' | 'update' | 'delete', verb: string): string | undefined =>
      entity.cannot[operation] ??
      (granted(rights, entity, operation)
        ? undefined
        : (rights.drift?.get(entity.name)?.reason ??
          `You are not allowed to ${verb} ${lowerFirst(entity.plural)}.`))
    const cannot = {
      create: reason('create', 'create'),
      update: reason('update', 'change'),
      delete: reason('delete', 'delete'),
    }
    const seen: Entity = {
      ...entity,
      softDelete: this.softDelete(entity, fields),
      fields,
      relations,
      cannot,
      computed: entity.computed.filter(({ name }) => !rights.unreadable.has(`${entity.name}.${name}`)),
      actions: entity.actions.filter(
        ({ name }) => !cannot.update && !rights.unrunnable.has(`${entity.name}.${name}`),
      ),
      partial: granted(rights, entity, 'read') !== true,
    }
    return rights.withheld ? placePlainKeys(this.whole, entity, seen) : seen
  }
}

const mostCached = 50
const cache = new WeakMap<Model, Map<string, Model>>()

/** The model as one user knows it. What they may not read is not in it, so no request can name it. */
export function visibleModel(whole: Model, config: Config, rights: Rights): Model {
  if (!rights.limited) return whole
  const shapes = [...rights.grants].map(([name, grants]) => [
    name,
    Object.values(grants).map((grant) => (typeof grant === 'boolean' ? grant : 'some')),
  ])
  const signature = JSON.stringify([
    shapes,
    [...rights.unreadable],
    [...rights.unwritable],
    [...rights.unrunnable],
    [...(rights.drift ?? [])],
  ])
  const models = cache.get(whole) ?? new Map<string, Model>()
  cache.set(whole, models)
  const cached = models.get(signature)
  if (cached) return cached
  const narrowing = new Narrowing(whole, rights)
  const model = {
    ...whole,
    entities: whole.entities
      .filter((entity) => narrowing.reads(entity))
      .map((entity) => narrowing.entity(entity)),
  }
  for (const entity of model.entities) dropMentions(model, entity, config)
  if (models.size >= mostCached) models.clear()
  models.set(signature, model)
  return model
}
