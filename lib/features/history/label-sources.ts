import { deepestLabel, ownLabelPaths } from '@/lib/model/entities/label-templates'
import { findEntity, findField, findRelation, isToMany, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import { storedOf, type Context } from '@/lib/records/access/context'
import { hasMasks } from '@/lib/records/read/masks'
import { isLink, type KeptChange } from './types'

/** The fields and relations that an entity's label is read from, each as `Entity.member`. */
function labelSources(model: Model, entity: Entity, depth = 0): string[] {
  const along = (owner: Entity, [name, ...rest]: string[]): string[] => {
    if (name === undefined) return depth < deepestLabel ? labelSources(model, owner, depth + 1) : []
    const relation = findRelation(owner, name)
    if (relation) return [`${owner.name}.${name}`, ...along(targetOf(model, relation), rest)]
    return findField(owner, name)?.secret ? [] : [`${owner.name}.${name}`]
  }
  return [...new Set(ownLabelPaths(entity).flatMap((path) => along(entity, path)))]
}

/** The sources of each entity's label that these changes hold, as the recorder makes it. */
export function labelSourcesOf(context: Context, changes: KeptChange[]): Record<string, string[]> {
  const { model } = storedOf(context)
  const named = changes.flatMap((change) =>
    isLink(change)
      ? [change.owner, change.target]
      : [change, ...[change.before, change.after].flatMap((side) => Object.values(side?.links ?? {}))],
  )
  const names = new Set(named.map((row) => row?.entity))
  const entities = model.entities.filter(({ name }) => names.has(name))
  return Object.fromEntries(entities.map((entity) => [entity.name, labelSources(model, entity)]))
}

/** Whether this user is shown a member whole, in whatever row they reach it. */
function isInFullView(context: Context, source: string): boolean {
  const [owner = '', name = ''] = source.split('.')
  const entity = findEntity(context.model, owner)
  if (!entity) return false
  const relation = findRelation(entity, name)
  if (relation) return !targetOf(context.model, relation).partial
  const field = findField(entity, name)
  return !!field && !field.secret && (entity.key.includes(name) || !hasMasks(context, entity))
}

/** Whether a label that was made from `sources` has nothing that today's would not show this user. */
export function isLabelCurrent(context: Context, entity: Entity, sources: string[]): boolean {
  const today = labelSources(context.model, entity)
  return sources.every((source) => today.includes(source) && isInFullView(context, source))
}

/** Whether nothing that a label of the entity could ever have been made from is kept from this user. */
export function isAnyLabelSafe(context: Context, name: string): boolean {
  const { model } = context.inlay
  const reached = new Set([name])
  for (const owner of reached) {
    const entity = findEntity(model, owner)
    const toOne = entity?.relations.filter((relation) => !isToMany(relation)) ?? []
    const members = [...(entity?.fields ?? []), ...toOne]
    if (!members.every((member) => isInFullView(context, `${owner}.${member.name}`))) return false
    for (const { target } of toOne) reached.add(target)
  }
  return true
}
