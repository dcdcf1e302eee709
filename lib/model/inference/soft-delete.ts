import type { EntityConfig } from '@/lib/model/config/types'
import { plainName } from '@/lib/model/entities/names'
import type { Entity, Field } from '@/lib/model/entities/types'

const verbs = '(soft)?(deleted|removed|trashed|discarded)'
// The whole name counts: `logsDeletedAt` speaks of something else, and `deleteAt` may lie ahead.
const momentName = new RegExp(`^(${verbs}(at|on|date|time|timestamp)?(utc)?|date${verbs}|deletetime)$`)
const flagName = new RegExp(`^((is)?${verbs}(flag)?|isdelete|deleteflag)$`)

/** Whether a field can say that its row is deleted, and a new row starts out live. */
export function canMarkDeleted(field: Field, key: string[]): boolean {
  if (field.list || field.foreignKey || field.secret || key.includes(field.name)) return false
  if (field.type === 'boolean') return field.default !== true
  const isMoment = field.type === 'instant' || field.type === 'date'
  return isMoment && !!field.nullable && !field.generated && (field.default ?? null) === null
}

/** Where a table has both, the moment says more than the flag. */
function guess(fields: Field[]): Field | undefined {
  const named = (isFlag: boolean, pattern: RegExp): Field[] =>
    fields.filter(({ type, name }) => (type === 'boolean') === isFlag && pattern.test(plainName(name)))
  const found = [...named(false, momentName), ...named(true, flagName)]
  return found.find(({ name }) => /delete/i.test(name)) ?? found[0]
}

const verbOf = ({ name }: Field): string | undefined =>
  /delete|remove|trash|discard/.exec(plainName(name))?.[0]

/** Finds the deletion mark. One that config names is left off forms, since Delete and Restore stand for it. */
export function softDeleteOf(fields: Field[], key: string[], config: EntityConfig): Entity['softDelete'] {
  if (config.softDelete === false) return undefined
  const named = fields.find(({ name }) => name === config.softDelete)
  const fitting = fields.filter((other) => canMarkDeleted(other, key))
  const field = named ?? guess(fitting)
  if (!field) return undefined
  const flag = field.type === 'boolean'
  const twin = guess(
    fitting.filter((other) => (other.type === 'boolean') !== flag && verbOf(other) === verbOf(field)),
  )
  for (const mark of named ? [named, ...(twin ? [twin] : [])] : []) {
    mark.hidden ??= true
    if (mark.type === 'boolean' && !mark.nullable) mark.default = false
  }
  return {
    field: field.name,
    ...(flag && { flag }),
    ...(!named && { guessed: true }),
    ...(twin && { twin: twin.name }),
  }
}
