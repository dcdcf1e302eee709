import { fieldConfig } from '@/lib/model/config/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import type { Context } from './context'
import { permits } from './permissions'

/**
 * The rule for all secrets does not reach a password's hash, which is good only for cracking, nor a foreign key,
 * which is another record's secret.
 */
export function mayReveal({ inlay: { config }, user }: Context, entity: Entity, field: Field): boolean {
  if (!field.secret && !field.secretKeys) return false
  const general = field.password || field.foreignKey ? undefined : config.secrets?.reveal
  return permits(fieldConfig(config, entity, field.name).access?.reveal ?? general ?? false, user)
}
