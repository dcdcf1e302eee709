import { findEntity } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import type { Entity } from '@/lib/model/entities/types'
import type { Context } from './context'
import { granted } from './rights'

/** Why the user may not put a deleted row back. A required column that Prisma cannot write is no obstacle to that. */
export function whyNotRestorable({ model, inlay, rights }: Context, entity: Entity): string | undefined {
  const whole = findEntity(inlay.model, entity.name) ?? entity
  if (whole.cannot.delete ?? granted(rights, entity, 'create')) return whole.cannot.delete
  const stated = whole.cannot.create ? undefined : findEntity(model, entity.name)?.cannot.create
  return stated ?? `You are not allowed to create ${lowerFirst(entity.plural)}.`
}
