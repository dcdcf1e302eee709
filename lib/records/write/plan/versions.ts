import { own } from '@/lib/model/collections/own'
import { getField } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { sameValue } from '@/lib/model/values'
import { pathTo } from './places'
import { isWritten, type Plan } from './plan'

/** A row with a version takes no edit made from an older one, even to another field or to the same value. */
export function raiseVersions(plan: Plan): void {
  for (const row of plan.rows.filter((each) => isWritten(each) || (each.restated && !each.deleted))) {
    const { entity, before, base } = row
    if (!entity.version) continue
    const field = getField(entity, entity.version)
    const stored = own(before, field.name) ?? null
    const seen = own(base, field.name)
    if (seen !== undefined && !sameValue(field, seen, stored)) {
      const message = `Someone else changed this ${lowerFirst(entity.title)} after you opened it.`
      plan.refuse(pathTo(row, field.name), 'conflict', message, { theirs: stored })
    }
    if (!isWritten(row)) continue
    const next = BigInt(String(stored ?? 0)) + 1n
    if (before || own(row.set, field.name) === undefined)
      row.set[field.name] = field.type === 'int' ? Number(next) : String(next)
  }
}
