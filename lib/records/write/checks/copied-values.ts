import { own } from '@/lib/model/collections/own'
import type { Field } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import { isCopyable } from '@/lib/model/values/stored-text'
import type { Value } from '@/lib/model/wire/values'
import { pathTo } from '../plan/places'
import { isWritten, type Plan } from '../plan/plan'

/**
 * A new row may have a value such as `infinity` if another row has it too, so that a duplicate is exact. Inlay
 * brings none into a column, whose other readers may not expect it.
 */
export async function checkCopiedValues(plan: Plan): Promise<void> {
  const { db, inlay } = plan.context
  const known = new Map<Field, Map<Value, boolean>>()
  for (const row of plan.rows.filter((each) => !each.before && isWritten(each))) {
    for (const field of row.entity.fields) {
      const value = own(row.set, field.name) ?? null
      const result =
        !field.foreignKey && isCopyable(field, value, inlay.db.provider) && checkValue(field, value)
      if (!result || result.ok) continue
      const held = known.get(field) ?? new Map<Value, boolean>()
      known.set(field, held)
      if (!held.has(value)) held.set(value, (await db.count(row.entity.name, { [field.name]: value }, 1)) > 0)
      if (!held.get(value)) plan.refuse(pathTo(row, field.name), result.code, result.message)
    }
  }
}
