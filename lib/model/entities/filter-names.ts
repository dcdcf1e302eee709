import { findField, findRelation, targetOf } from './lookup'
import type { Entity, Model } from './types'

/** What a Prisma filter reads: each entity that it reaches by name, and each member as `Entity.member`. */
export function namesInFilter(model: Model, entity: Entity, node: unknown): string[] {
  if (typeof node !== 'object' || node === null) return []
  return Object.entries(node).flatMap(([name, inner]) => {
    if (findField(entity, name)) return [`${entity.name}.${name}`]
    const relation = findRelation(entity, name)
    if (!relation) return namesInFilter(model, entity, inner)
    const target = targetOf(model, relation)
    return [
      target.name,
      ...[name, ...relation.fields].map((own) => `${entity.name}.${own}`),
      ...[relation.inverse ?? [], relation.targetFields].flat().map((far) => `${target.name}.${far}`),
      ...namesInFilter(model, target, inner),
    ]
  })
}
