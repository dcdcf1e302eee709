import { own } from '@/lib/model/collections/own'
import { entityConfig } from '@/lib/model/config/lookup'
import type { Config } from '@/lib/model/config/types'
import { labelSeparator, pathsIn, templatesOf } from '@/lib/model/entities/label-templates'
import {
  findEntity,
  findRelation,
  resolvePath,
  targetOf,
  type ResolvedPath,
} from '@/lib/model/entities/lookup'
import type { Condition, Entity, LabelPart, Model } from '@/lib/model/entities/types'

/** A guessed template without the paths that are gone, each with the words before it. A time alone names nothing. */
function readableTemplate(model: Model, entity: Entity, template: LabelPart[]): LabelPart[] {
  const found = (part: LabelPart | undefined): ResolvedPath | undefined =>
    Array.isArray(part) ? resolvePath(model, entity, part.join('.')) : undefined
  const kept = template.filter((part, at) => found(typeof part === 'string' ? template[at + 1] : part))
  if (kept.length === template.length) return template
  const isTelling = kept.some(
    (part) => found(part) && !['instant', 'date'].includes(found(part)?.field?.type ?? ''),
  )
  const [first = '', ...rest] = kept
  return isTelling ? [typeof first === 'string' ? first.replace(labelSeparator, '') : first, ...rest] : []
}

function readableLabel(model: Model, entity: Entity): Pick<Entity, 'label' | 'labelFallbacks'> {
  if (entity.labelFallbacks) {
    const [label = [], ...labelFallbacks] = templatesOf(entity)
      .map((template) => readableTemplate(model, entity, template))
      .filter((template) => template.length > 0)
    return { label, labelFallbacks }
  }
  const label = entity.label.filter(
    (part) => typeof part === 'string' || resolvePath(model, entity, part.join('.')),
  )
  return { label: pathsIn(label).length > 0 ? label : [] }
}

/** Takes out every mention of what has been removed from a user's model. */
export function dropMentions(model: Model, entity: Entity, config: Config): void {
  const has = (path: string, owner = entity): boolean => !!resolvePath(model, owner, path)
  const sortable = (sort: string | undefined, owner: Entity): string =>
    (sort ?? '')
      .split(',')
      .filter((term) => {
        const resolved = resolvePath(model, owner, term.trim().replace(/^-/, ''))
        return resolved && !resolved.relations.some((relation) => targetOf(model, relation).partial)
      })
      .join()
  const known = (when: Condition | undefined): Condition | undefined =>
    Object.keys(when ?? {}).every((name) => has(name)) ? when : undefined
  const sources = entityConfig(config, entity).computed
  entity.computed = entity.computed.filter(({ name }) => own(sources, name)?.from.every((path) => has(path)))
  Object.assign(entity, {
    ...readableLabel(model, entity),
    uniques: entity.uniques.filter((names) => names.every((name) => has(name))),
    order: entity.order.filter((name) => has(name)),
    sections: entity.sections?.map((section) => ({
      ...section,
      members: section.members.filter((name) => has(name)),
    })),
    list: {
      columns: entity.list.columns.filter((path) => has(path)),
      search: entity.list.search.filter((path) => has(path)),
      sort: sortable(entity.list.sort, entity),
      newest: sortable(entity.list.newest, entity) || undefined,
    },
    actions: entity.actions.map((action) => ({ ...action, when: known(action.when) })),
  } satisfies Partial<Entity>)
  for (const name of ['tree', 'discriminator', 'address', 'version'] as const)
    if (!has(entity[name] ?? '')) entity[name] = undefined
  for (const member of [...entity.fields, ...entity.relations]) member.when = known(member.when)
  for (const relation of entity.relations) {
    const target = findEntity(model, relation.target) ?? entity
    relation.sort = sortable(relation.sort, target) || undefined
    relation.columns = relation.columns?.filter((name) => has(name, target))
    relation.copy =
      relation.copy &&
      Object.fromEntries(Object.entries(relation.copy).filter(([to, from]) => has(to) && has(from, target)))
    if (relation.position && !has(relation.position, target)) relation.position = undefined
    if (relation.far && !findRelation(target, relation.far))
      Object.assign(relation, { far: undefined, farUnique: undefined, editor: 'table' })
  }
}
