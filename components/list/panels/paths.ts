import { isToMany, resolvePath, type ResolvedPath } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import { operatorsFor } from '@/lib/model/values/traits'
import { isPolymorphic, pathLabel } from '../columns'

export interface PathChoice {
  path: string
  /** In full, as "Customer email". */
  label: string
  resolved: ResolvedPath
}

/** Whether the server would take a path for some purpose. */
export type PathTest = (model: Model, resolved: ResolvedPath) => boolean

/** As the server allows. */
const mostSteps = 5

export const canShow: PathTest = (_, { relations, field }) =>
  !relations.length ||
  (!field && relations.length === 1) ||
  (!relations.some(isToMany) && field?.type !== 'bytes')

export const canFilter: PathTest = (model, { relations, field }) => {
  if (relations.some((relation) => isPolymorphic(model, relation)))
    return !field && relations.length === 1 && !!relations[0]?.constants
  if (!field) return true
  // All that can be asked of some types is whether they are empty.
  const comparable = operatorsFor(field).length > 1 && field.type !== 'bytes'
  return !field.computed && (comparable || !!field.nullable || !!field.list)
}

/** The fields and relations of the entity that `prefix` leads to, without the way back. */
export function pathsUnder(model: Model, entity: Entity, prefix: string): PathChoice[] {
  const from = prefix ? resolvePath(model, entity, prefix) : { entity, relations: [], field: undefined }
  if (!from || from.field || from.relations.length >= mostSteps) return []
  const back = from.relations.at(-1)?.inverse
  const { order, fields, computed, relations } = from.entity
  const others = [...fields.filter(({ foreignKey }) => !foreignKey), ...computed, ...relations]
  return [...new Set([...order, ...others.map(({ name }) => name)])].flatMap((name) => {
    const path = prefix ? `${prefix}.${name}` : name
    const resolved = name === back ? undefined : resolvePath(model, entity, path)
    if (!resolved || resolved.field?.secret) return []
    const hidden =
      (resolved.field ?? resolved.relations.at(-1))?.hidden && !entity.list.columns.includes(path)
    return hidden ? [] : [{ path, label: pathLabel(resolved), resolved }]
  })
}
