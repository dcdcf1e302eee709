import { own } from '@/lib/model/collections/own'
import { inTime } from '@/lib/model/config/deadline'
import { fieldConfig } from '@/lib/model/config/lookup'
import type { Field } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import type { Column } from '@/lib/model/values/column'
import { Refusal, refusal } from '@/lib/model/wire/refusal'
import { log } from '@/lib/storage/log'
import { describeError } from '@/lib/storage/log/describe-error'
import { pathTo } from '../plan/places'
import { isWritten, type Plan, type PlanRow } from '../plan/plan'
import { hashers } from './hashers'

/** Text that a save gives a password column. */
export interface GivenPassword {
  row: PlanRow
  field: Field
  text: string
}

export function givenPasswords(plan: Plan): GivenPassword[] {
  const fieldsOf = new Map<PlanRow['entity'], Field[]>()
  return plan.rows.filter(isWritten).flatMap((row) => {
    const fields = fieldsOf.get(row.entity) ?? row.entity.fields.filter(({ password }) => password)
    fieldsOf.set(row.entity, fields)
    return fields.flatMap((field) => {
      const text = own(row.set, field.name)
      // No text means no password, and its hash would let anyone in.
      return typeof text === 'string' && text !== '' && !row.restored?.includes(field.name)
        ? { row, field, text }
        : []
    })
  })
}

/** With the length that the field of a hashed password lacks. */
export function columnOf({ context }: Plan, { row, field }: GivenPassword): Column {
  const table = context.inlay.schema.tables.find(({ name }) => name === row.entity.name)
  return table?.columns.find(({ name }) => name === field.name) ?? field
}

async function callHasher(
  { context: { inlay } }: Plan,
  { row, field, text }: GivenPassword,
): Promise<string> {
  const { hash } = fieldConfig(inlay.config, row.entity, field.name)
  const failed = (why: string): Refusal =>
    refusal(
      500,
      'hash',
      `The hash function of ${field.label} ${why}, so nothing was saved.`,
      pathTo(row, field.name),
    )
  if (!hash) throw new Error(`${row.entity.name}.${field.name} has no hash`)
  let result: unknown
  try {
    result = typeof hash === 'function' ? await inTime(inlay.limits, hash(text)) : await hashers[hash](text)
  } catch (error) {
    if (error instanceof Refusal) throw error
    log('error', 'A hash function failed', { error: describeError(error, [text]) })
    throw failed('failed')
  }
  if (typeof result !== 'string' || result === '') throw failed('returned no text')
  if (result === text) throw failed('returned the password itself')
  return result
}

/** The `turn`th hash of this text in this column. Each has its own salt, and outlasts an attempt at the save. */
export async function hashOf(plan: Plan, given: GivenPassword, turn = 0): Promise<string> {
  const { hashes } = plan.run.retry
  const id = JSON.stringify([given.row.entity.name, given.field.name, given.text, turn])
  const hash = hashes.get(id) ?? (await callHasher(plan, given))
  hashes.set(id, hash)
  return hash
}

async function hashFor(plan: Plan, given: GivenPassword): Promise<string> {
  const { row, field, text } = given
  const { hashTurns, isRehearsal, retry } = plan.run
  // A rehearsal stores nothing, so one real hash can stand for all of a column's.
  if (isRehearsal && !row.entity.uniques.some((names) => names.includes(field.name))) {
    const column = JSON.stringify([row.entity.name, field.name])
    const hash = retry.hashes.get(column) ?? (await hashOf(plan, given))
    retry.hashes.set(column, hash)
    return hash
  }
  const id = JSON.stringify([row.entity.name, field.name, text])
  const turn = hashTurns.get(id) ?? 0
  hashTurns.set(id, turn + 1)
  return hashOf(plan, given, turn)
}

/** Puts its hash in the place of each typed password. It comes after all checks, and a preview never gets here. */
export async function hashPasswords(plan: Plan): Promise<void> {
  for (const given of givenPasswords(plan)) {
    const { row, field, text } = given
    if (!field.hash || row.hashed?.includes(field.name)) continue
    row.typed = { ...row.typed, [field.name]: text }
    const hash = await hashFor(plan, given)
    const fit = checkValue(columnOf(plan, given), hash)
    if (fit.ok) row.set[field.name] = hash
    else plan.refuse(pathTo(row, field.name), fit.code, `Its hash does not fit the column. ${fit.message}`)
    plan.throwIfRefused()
  }
}
