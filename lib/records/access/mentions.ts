import { own } from '@/lib/model/collections/own'
import { entityConfig } from '@/lib/model/config/lookup'
import type { Config } from '@/lib/model/config/types'
import { findEntity, findRelation, resolvePath, targetOf } from '@/lib/model/entities/lookup'
import type { Condition, Entity, Model } from '@/lib/model/entities/types'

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
  const label = entity.label.filter((part) => typeof part === 'string' || has(part.join('.')))
  const named = label.some((part) => typeof part !== 'string')
  Object.assign(entity, {
    label: named ? label : [],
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
