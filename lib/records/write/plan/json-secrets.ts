import { own } from '@/lib/model/collections/own'
import type { Field } from '@/lib/model/entities/types'
import type { Checked } from '@/lib/model/values'
import type { Value } from '@/lib/model/wire/values'
import { maskScope, unmasked } from '@/lib/records/read/json-masks'
import type { Plan, PlanRow } from './plan'

const faults = {
  unknown: (place: string) =>
    `${place} holds a mask that stands for no secret stored in this record. Enter the secret itself, or remove it. If the record has changed, open it again.`,
  exposed: (place: string) =>
    `The hidden secret at ${place} would be shown under that name. Put it back, or enter its value.`,
}

/**
 * Json with the stored secrets in the place of their masks. A mask is refused even where secrets are shown, since it
 * may come from an export or a draft of a time when they were not.
 */
export function withSecrets(plan: Plan, row: PlanRow, field: Field, given: Value): Checked {
  const stored = row.before ?? {}
  const scope = maskScope(plan.context, row.entity, field, stored)
  const result = unmasked(given, own(stored, field.name) ?? null, scope)
  if ('fault' in result)
    return {
      ok: false,
      code: 'mask',
      message: faults[result.fault](`“${result.path.slice(1) || field.label}”`),
    }
  if (result.dropsSecret && field.secretKeys && plan.isByUser) (row.retyped ??= []).push(field.name)
  return { ok: true, value: result.value }
}

/** Whether the editor saw other secrets in an array than it holds now, which only their masks can tell. */
export function hasStaleMasks(plan: Plan, row: PlanRow, field: Field, base: Value): boolean {
  if (!field.secretKeys || !row.before) return false
  const scope = maskScope(plan.context, row.entity, field, row.before)
  return 'fault' in unmasked(base, own(row.before, field.name) ?? null, scope)
}
