import type { Query } from '@/lib/db/types'
import type { Context } from '@/lib/inlay'
import { inverseOf } from '@/lib/model/lookup'
import { isPart, referrersOf, type Referrer } from '@/lib/model/parts'
import type { Entity, Relation } from '@/lib/model/types'
import type { ImpactGroup } from '@/lib/wire/impact'
import type { Values } from '@/lib/wire/values'
import { all, findMatching, plainColumns, pointsAnywhere, union } from './find'
import { labelColumns } from './labels'
import { identity, matching, tupleOf } from './tuples'

export type Effect = ImpactGroup['effect']

export interface Affected extends Referrer {
  effect: Effect
  count: number
  /** All of them when they are deleted too, and otherwise a few. */
  rows: Values[]
  /** The deleted rows that they point at, where they are not deleted themselves. */
  targets: Values[]
}

export interface CascadeOptions {
  /** Whether a record's own inline children go with it, where the database would not cascade to them. */
  takes: (children: Relation) => boolean
  /** Stored rows that are about to point elsewhere through `holder`, and so are not affected. */
  leaving?: (entity: Entity, holder: Relation) => Values[]
  /** Stops following after so many rows. */
  limit?: number
  lock?: Query['lock']
}

export const exampleCount = 5

const idOf = (entity: Entity, row: Values): string => identity(tupleOf(entity.key, row))

function effectOf(
  { model, inlay: { schema } }: Context,
  holder: Relation,
  takes: CascadeOptions['takes'],
): Effect {
  const children = inverseOf(model, holder)
  if (holder.onDelete === 'Cascade') return 'delete'
  // InnoDB accepts SET DEFAULT, and treats it as RESTRICT.
  const setsDefault = holder.onDelete === 'SetDefault' && schema.provider !== 'mysql'
  if (holder.onDelete === 'SetNull' || setsDefault) return children?.owned ? 'delete' : 'unlink'
  return children && isPart(model, children) && takes(children) ? 'child' : 'block'
}

/** The rows that stay and still point at a deleted row. They are counted, never all read. */
async function survivors(
  context: Context,
  referrer: Referrer,
  targets: Values[],
  gone: Values[],
): Promise<Pick<Affected, 'count' | 'rows'>> {
  const { entity, holder } = referrer
  const tuples = targets.map((row) => tupleOf(holder.targetFields, row))
  const deleted = new Set(tuples.map(identity))
  const pointing = gone.filter(
    (row) => pointsAnywhere(holder, row) && deleted.has(identity(tupleOf(holder.fields, row))),
  )
  const skipped = new Set(pointing.map((row) => idOf(entity, row)))
  let count = -skipped.size
  const rows: Values[] = []
  for (const batch of matching(entity, holder.fields, tuples)) {
    const where = all(batch, holder.constants)
    const found = await context.db.count(entity.name, where)
    count += found
    if (found === 0 || rows.length >= exampleCount) continue
    const some = await context.db.findMany(entity.name, {
      select: union(labelColumns(entity), holder.fields),
      where,
      take: exampleCount + skipped.size,
    })
    rows.push(...some.filter((row) => !skipped.has(idOf(entity, row))).slice(0, exampleCount - rows.length))
  }
  return { count, rows }
}

/**
 * Follows a delete through every level, from the model alone, so that it is as right where the database has
 * no foreign keys. `roots` must hold `plainColumns`.
 */
export async function followDelete(
  context: Context,
  roots: Map<Entity, Values[]>,
  { takes, leaving = () => [], limit = Infinity, lock }: CascadeOptions,
): Promise<{ affected: Affected[]; exact: boolean }> {
  const { model } = context
  const deleted = new Map(
    [...roots].map(([entity, rows]) => [entity, new Map(rows.map((row) => [idOf(entity, row), row]))]),
  )
  const cascades = new Map<Relation, Affected>()
  const queue = [...roots]
  let room = limit
  for (const [target, targets] of queue) {
    for (const { entity, holder } of referrersOf(model, target)) {
      const effect = effectOf(context, holder, takes)
      if ((effect !== 'delete' && effect !== 'child') || entity.view || room <= 0) continue
      const found = await findMatching(
        context,
        entity,
        holder.fields,
        targets.map((row) => tupleOf(holder.targetFields, row)),
        {
          select: union(plainColumns(entity), labelColumns(entity)),
          where: holder.constants,
          take: room === Infinity ? undefined : room,
          lock,
        },
      )
      room -= found.length
      const known = deleted.get(entity) ?? new Map<string, Values>()
      const moved = new Set(leaving(entity, holder).map((row) => idOf(entity, row)))
      const fresh = found.filter((row) => !known.has(idOf(entity, row)) && !moved.has(idOf(entity, row)))
      if (fresh.length === 0) continue
      for (const row of fresh) known.set(idOf(entity, row), row)
      deleted.set(entity, known)
      const rows = (cascades.get(holder)?.rows ?? []).concat(fresh)
      cascades.set(holder, { entity, holder, effect, rows, count: rows.length, targets: [] })
      queue.push([entity, fresh])
    }
  }
  const affected = [...cascades.values()]
  for (const [target, targets] of deleted) {
    for (const { entity, holder } of referrersOf(model, target)) {
      const effect = effectOf(context, holder, takes)
      if ((effect !== 'block' && effect !== 'unlink') || entity.view) continue
      const gone = [...(deleted.get(entity)?.values() ?? []), ...leaving(entity, holder)]
      const left = await survivors(context, { entity, holder }, [...targets.values()], gone)
      if (left.count > 0) affected.push({ entity, holder, effect, ...left, targets: [...targets.values()] })
    }
  }
  return { affected, exact: room > 0 }
}
