import { Decimal } from 'decimal.js'
import { getField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import type { Context } from '@/lib/records/access/context'

/** Only adds and multiplies, so a precision that is never reached costs nothing. */
const Exact = Decimal.clone({ precision: 1000 })

/** SQLite adds decimals as floats and overflows on large integers, so it only counts each distinct value. */
async function addUpHere({ db }: Context, entity: Entity, where: Where, name: string): Promise<string> {
  let total = new Exact(0)
  for (const { values, count } of await db.group(entity.name, { by: [name], where })) {
    // Text in a number column counts as nothing, as it does in SQLite's own sum.
    const text = String(values[name] ?? 0)
    if (/^-?\d+(\.\d+)?$/.test(text)) total = total.plus(Exact.mul(text, count))
  }
  return total.toFixed()
}

/** How many rows match, or what they add up to in the field `sum`, in exact digits. */
export async function figureOf(
  context: Context,
  entity: Entity,
  where: Where,
  sum?: string,
): Promise<string> {
  if (!sum) return String(await context.db.count(entity.name, where))
  const { type } = getField(entity, sum)
  if (context.inlay.db.provider === 'sqlite' && (type === 'decimal' || type === 'bigint'))
    return addUpHere(context, entity, where, sum)
  const [group] = await context.db.group(entity.name, { by: [], where, sum: [sum] })
  const total = group?.sum[sum] ?? 0
  // Past its fifteenth digit, a sum of floats is noise.
  return typeof total === 'number' && type === 'float'
    ? new Exact(total.toPrecision(15)).toFixed()
    : String(total)
}
